"""The model of a share: its dividends year by year, and steady growth after them."""

from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.solution import Solution
from pvchat.families.share.request import Stock
from pvchat.families.shared.workbook.sheet import Column, Content, Sheet

_HIGHEST_RETURN = Decimal(10)


def build(sheet: Sheet, stock: Stock, solution: Solution) -> list[str]:
    def given(label: str, value: Decimal | None, is_rate: bool = False) -> str | None:
        return None if value is None else sheet.given(label, value, "rate" if is_rate else "money")

    ask = stock.ask
    dividend = given("Dividend just paid" if stock.just_paid else "Next dividend", stock.dividend)
    stages = [
        (sheet.given(f"Growth, stage {number} ({years} year{'s' * (years > 1)})", growth, "rate"), years)
        for number, (growth, years) in enumerate(stock.stages, 1)
    ]
    growth = given("Growth for ever", stock.growth, is_rate=True)
    required = given("Required return", stock.required, is_rate=True)
    price = None if ask is Ask.PRICE and dividend and required else given("Price today", stock.price)
    later = sheet.optional("Years from today", stock.later.years, "whole")
    if ask is Ask.DIVIDEND and dividend:
        return [f"{dividend}*(1+{stages[0][0] if stages else growth})"]
    if not stages:
        return [_steady(sheet, stock, dividend, growth, required, price, later)]
    rises = [cell for cell, years in stages for _ in range(years)]
    _add_dividends(sheet, dividend or "1", rises, stock.just_paid)
    years = len(rises) + (not stock.just_paid)

    def worth(r: str) -> str:
        return f"NPV({r},[Dividend all])+[Dividend last]*(1+{growth})/({r}-{growth})/(1+{r})^{years}"

    if required is None:
        found = sheet.search(lambda r: f"{worth(r)}-{price}", f"{growth}+1E-9", _HIGHEST_RETURN, "rate")
        required = sheet.working("Required return", found, "rate")
    sheet.columns.append(Column("Present value", "money", [f"[Dividend]/(1+{required})^[Year]"] * years))
    if ask is Ask.RATE:
        return [required]
    if ask is Ask.GROWTH:
        resale = f"({price}-SUM([Present value all]))*(1+{required})^{years}"
        resale = sheet.working(f"Price in year {years}", resale, "money")
        return [f"({resale}*{required}-[Dividend last])/({resale}+[Dividend last])"]
    today = sheet.working("Worth of all dividends", f"IF({required}>{growth},{worth(required)},NA())", "money")
    if ask is Ask.DIVIDEND:
        return [f"{price}/{today}*[Dividend first]"]
    if later == "0":
        return [today]
    # Once steady growth has taken over, the price grows as fast as the dividend.
    staged = f"MIN({later},{years})"
    left = f'{today}-SUMIF([Year all],"<="&{later},[Present value all])'
    return [f"({left})*(1+{required})^{staged}*(1+{growth})^({later}-{staged})"]


def _steady(
    sheet: Sheet,
    stock: Stock,
    dividend: str | None,
    growth: str | None,
    required: str | None,
    price: str | None,
    later: str,
) -> str:
    """Gordon's formula, solved for what is asked."""
    following = f"{dividend}*(1+{growth})" if stock.just_paid else dividend
    match stock.ask:
        case Ask.RATE:
            return f"{following}/{price}+{growth}"
        case Ask.GROWTH if stock.just_paid:
            return f"({price}*{required}-{dividend})/({price}+{dividend})"
        case Ask.GROWTH:
            return f"{required}-{dividend}/{price}"
        case Ask.DIVIDEND:
            return f"{price}*({required}-{growth})"
    today = price or f"IF({required}>{growth},{following}/({required}-{growth}),NA())"
    return today if later == "0" else f"{sheet.working('Price today', today, 'money')}*(1+{growth})^{later}"


def _add_dividends(sheet: Sheet, dividend: str, rises: list[str], just_paid: bool) -> None:
    first = f"{dividend}*(1+{rises[0]})" if just_paid else dividend
    dividends: list[Content] = [first, *(f"[Dividend above]*(1+{rise})" for rise in rises[just_paid:])]
    sheet.columns += [Column("Year", "whole", range(1, len(dividends) + 1)), Column("Dividend", "number", dividends)]
