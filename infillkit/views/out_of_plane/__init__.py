"""The out-of-plane check."""
