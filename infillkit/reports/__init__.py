"""The calculation sheet, and reports run through papermill."""
