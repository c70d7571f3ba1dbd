"""The slips that people make with dividends."""

from collections.abc import Iterator
from dataclasses import replace

from pvchat.core.asks import Ask
from pvchat.families.hooks.slips import Slip, Slips
from pvchat.families.share.request import Stock


class StockSlips(Slips[Stock]):
    def wrong_formula(self) -> Iterator[Slip]:
        stock = self.request
        if stock.ask in (Ask.PRICE, Ask.RATE):
            wrong, right = ("next year's", "just paid") if stock.just_paid else ("just paid", "next year's")
            words = f"the dividend is taken as {wrong}, not as {right}"
            yield Slip(words, replace(stock, just_paid=not stock.just_paid))
