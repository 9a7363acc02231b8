"""The virtual test: a bay as blocks and joints, pushed until it breaks."""
