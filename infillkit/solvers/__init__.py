"""Numerical models: nodes, members and laws, in kN and mm. They know nothing of a case."""
