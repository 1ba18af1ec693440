"""Every tab of a company, and its workbook. It stores nothing."""
