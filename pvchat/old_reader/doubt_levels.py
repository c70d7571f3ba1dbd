"""How much a family doubts a reading, in points off its score. Only a reading's greatest doubt counts."""

SLIGHT = 1.5
MILD = 2
MODERATE = 2.5
STRONG = 3
BORDERLINE = 3.4
MOST_DOUBT = 3.5  # past it, a reading is offered and not answered
SERIOUS = 4
GRAVE = 5
