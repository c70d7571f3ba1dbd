"""Single sums, annuities, perpetuities, savings goals, inflation and plans in stages."""
