"""The requests behind a time series. The page holds the file and the points, and the server keeps neither."""
