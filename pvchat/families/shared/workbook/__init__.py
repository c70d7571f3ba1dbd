"""The cells from which a family draws its workbook."""
