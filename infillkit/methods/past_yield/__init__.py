"""A building past yield: its pushover, and its response to an earthquake."""
