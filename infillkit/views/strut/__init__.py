"""The equivalent strut."""
