"""A folder for each method: its equations on arrays, and its result and warnings for one case."""
