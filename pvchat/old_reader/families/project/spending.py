"""Marks on the scale of an amount's leaning to `spent`, from money that comes in to money that goes out."""

SURELY_RECEIVED = -3
PLAINLY_RECEIVED = -2.5
LIKELY_SPENT = 0.9
CLEARLY_SPENT = 1.9
PLAINLY_SPENT = 2.5
