"""The stress field."""
