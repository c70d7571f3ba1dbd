"""A bond's amounts, which may be given as money, per 100 of face, or as a discount or a premium."""

from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.families.bond import doubts
from pvchat.old_reader.sheet import Sheet, distinct

_USUAL_FACE = Decimal(1000)
_LOWEST_QUOTE, _HIGHEST_QUOTE = 20, 200  # a bare price between these is per 100 of face
_MOST_PREMIUM = Decimal("0.5")  # `callable at 3%` is 3% above par, and `at 103%` is the whole price


def face_and_price(sheet: Sheet, asked: Ask) -> tuple[Decimal, Decimal | None]:
    face, quoted = _stated(sheet, asked)
    if face is None:
        redeemed = next((fact.value for fact in sheet.peek("redemption") if fact.value % 100 == 0), None)
        face = redeemed or (Decimal(100) if quoted and _is_per_hundred(quoted) else _USUAL_FACE)
        sheet.assume(f"The face value is {sheet.style.given(face)}.")
    return face, _price(sheet, quoted, face) if quoted else None


def _stated(sheet: Sheet, asked: Ask) -> tuple[Decimal | None, Fact | None]:
    """An amount that is called neither the face nor the price stands for whichever is lacking."""
    face = sheet.amount("face")
    quoted = next(iter(sheet.peek("price")), None)
    for fact in distinct(sheet.peek("opening", "closing")):
        lacks_price = quoted is None and asked is not Ask.PRICE
        if face is None and (not lacks_price or fact.value % 100 == 0 or fact in sheet.peek("closing")):
            face = fact.value
        elif lacks_price:
            quoted = fact
        else:
            continue
        sheet.used.add(fact)
    return face, quoted


def _is_per_hundred(quoted: Fact) -> bool:
    return quoted.kind != "rate" and _LOWEST_QUOTE < quoted.value < _HIGHEST_QUOTE


def _price(sheet: Sheet, quoted: Fact, face: Decimal) -> Decimal:
    sheet.used.add(quoted)
    per_hundred = _is_per_hundred(quoted)
    if quoted.kind != "rate":
        doubts.of_swapped_amounts(sheet, quoted.value, face)
        off_par = quoted.seen.get(">>", {}).keys() & {"discount", "premium"}
        if off_par and quoted.value < face / 2:
            return face + (quoted.value if "premium" in off_par else -quoted.value)
        doubts.of_a_price_far_from_par(sheet, quoted.value, face, per_hundred=per_hundred)
    if quoted.kind == "rate" or (per_hundred and face >= _USUAL_FACE and not quoted.has("currency")):
        sheet.assume(f"“{quoted.text}” is a share of the face value.")
        return face * quoted.share
    return abs(quoted.value)


def repaid_at(sheet: Sheet, role: str, face: Decimal) -> Decimal | None:
    """The call price or the redemption, as money."""
    fact = sheet.take(role)
    if fact is None:
        return face if role == "call_price" and sheet.says("AT_PAR") else None
    if fact.kind == "rate":
        return face * (1 + fact.value if fact.value < _MOST_PREMIUM else fact.value)
    return face * fact.share if fact.value < _HIGHEST_QUOTE and face >= _USUAL_FACE else fact.value
