"""A request as a workbook: labelled inputs, and the answer and its table as live formulas on them."""
