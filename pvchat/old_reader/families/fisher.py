"""Real rates, nominal rates and inflation."""

from pvchat.core.asks import Ask
from pvchat.core.quantities import ZERO
from pvchat.families.rates.request import Fisher
from pvchat.old_reader import quoting
from pvchat.old_reader.sheet import Misfit, Sheet


def build(sheet: Sheet, ask: str) -> Fisher:
    if not sheet.peek("inflation", "real") and ask != "real_rate":
        raise Misfit
    if ask == "inflation":
        asked = Ask.INFLATION
    else:
        asked = Ask.RATE if ask == "nominal" or (ask in ("rate", "ytm") and sheet.peek("real")) else Ask.REAL_RATE
    nominal = (
        None if asked is Ask.RATE else quoting.rate_of(sheet, sheet.need("rate", prompt="What is the nominal rate?"))
    )
    real = None if asked is Ask.REAL_RATE else sheet.need("real").share
    inflation = None if asked is Ask.INFLATION else sheet.need("inflation").share
    sheet.used.update(fact for fact in sheet.peek("term") if fact.term().years == 1 or sheet.says("average"))
    return Fisher(asked, nominal, real, inflation, sheet.share("tax") or ZERO)
