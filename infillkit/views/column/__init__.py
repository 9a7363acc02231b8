"""The column's section."""
