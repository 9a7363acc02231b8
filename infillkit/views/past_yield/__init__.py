"""A building past yield: its pushover, its earthquakes and its fragility."""
