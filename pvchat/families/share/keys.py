"""A share whose growth changes, on the calculator's cash-flow worksheet."""

from pvchat.core.asks import Ask
from pvchat.families import registry
from pvchat.families.hooks.keys import Run
from pvchat.families.share.request import Stock
from pvchat.families.share.views import as_project


def of_stock(stock: Stock) -> list[Run]:
    project = as_project(stock) if stock.ask is Ask.PRICE and stock.stages and not stock.later.length else None
    return list(registry.keys(project)) if project else []
