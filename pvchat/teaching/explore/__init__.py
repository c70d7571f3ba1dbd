"""More of an answer: sensitivity, compounding compared, year by year, and charts."""
