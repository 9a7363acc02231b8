"""Mehrabi and Shing's five failure mechanisms."""
