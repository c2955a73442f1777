"""A CSV file or a workbook as rows of cells, and back. What the rows mean is for scenarios and series."""
