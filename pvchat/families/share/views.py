"""What varies in a share, and its dividends one by one."""

from pvchat.core.asks import Ask
from pvchat.core.flows import Listed
from pvchat.core.quantities import Rate
from pvchat.families.hooks.views import Varied
from pvchat.families.project.request import Project
from pvchat.families.project.streams import Stream, StreamViews
from pvchat.families.share.request import Stock
from pvchat.finance.dividends import forecast


class StockViews(StreamViews[Stock]):
    def varied(self) -> tuple[Varied, ...]:
        return (Varied("growth", "growth", "rate"), Varied("price", "price", "money"))

    def streams(self) -> list[Stream]:
        return [Stream(project)] if (project := as_project(self.request)) else []


def as_project(stock: Stock) -> Project | None:
    if stock.dividend is None or stock.growth is None or stock.required is None:
        return None
    dividends = forecast(stock.dividend, stock.just_paid, stock.stages) or [stock.dividend * (1 + stock.growth)]
    return Project(Ask.NPV, (Listed(tuple(dividends), 1),), Rate(stock.required), terminal_growth=stock.growth)
