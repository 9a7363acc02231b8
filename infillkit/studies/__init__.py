"""Questions that take several methods, or many runs of one."""
