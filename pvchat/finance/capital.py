"""The capital asset pricing model, r = rf + β × premium, solved for each of its figures; and the WACC."""

from collections.abc import Iterable

from pvchat.core.expressions import Expr, Number


def required_return(risk_free: Number, beta: Number, premium: Number) -> Number:
    return risk_free + beta * premium


def implied_beta(required: Number, risk_free: Number, premium: Number) -> Number:
    return (required - risk_free) / premium


def implied_premium(required: Number, risk_free: Number, beta: Number) -> Number:
    return (required - risk_free) / beta


def risk_free_from_premium(required: Number, beta: Number, premium: Number) -> Number:
    return required - beta * premium


def risk_free_from_market(required: Number, beta: Number, market: Number) -> Number:
    return (required - beta * market) / (1 - beta)


def weighted_average(weights_and_costs: Iterable[tuple[Expr, Expr]]) -> Expr:
    first, *rest = (weight * cost for weight, cost in weights_and_costs)
    return sum(rest, first)
