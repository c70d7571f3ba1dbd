"""Talks to pvchat as a user does, and holds the textbook formulas that its figures are checked against."""

import pytest

import pvchat


def talk(*messages):
    """The reply to the last of `messages`."""
    conversation = pvchat.Conversation()
    return [conversation.send(message) for message in messages][-1]


def figures(reply):
    assert reply.status == "answer", f"{reply.input!r} got: {reply.message}"
    return [float(figure.value) for figure in reply.answers]


def about(*values):
    return pytest.approx(list(values), rel=1e-7)


def annuity(rate, periods):
    """The present value of 1 at the end of each period."""
    return (1 - (1 + rate) ** -periods) / rate


def accumulated(rate, periods):
    """The future value of 1 at the end of each period."""
    return ((1 + rate) ** periods - 1) / rate


def npv(rate, flows):
    return sum(flow / (1 + rate) ** period for period, flow in enumerate(flows))


def root(function, low=1e-9, high=10.0):
    """By bisection."""
    assert function(low) * function(high) < 0
    for _ in range(100):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) * function(low) > 0 else (low, middle)
    return low


def schedule(principal, rate, periods):
    """The interest in each payment of a loan and the balance after it, kept to the cent."""
    payment, balance, rows = _cents(principal / annuity(rate, periods)), principal, []
    for _ in range(periods):
        interest = _cents(balance * rate)
        balance = _cents(balance + interest - payment)
        rows.append((interest, balance))
    return rows


def _cents(amount):
    return round(amount + 1e-8, 2)  # half up
