"""Our own limits of the nonlinear frame, which its exported script has too."""

COLLAPSE_DRIFT = 0.05
RESIDUAL = 0.2  # of a member's moments, after a failure in shear
FADE = 0.01  # the further drift over which they fall to that
LEAST_SCALE = 0.05  # a column near its axial limits keeps this much of its moments
SPENT_DUCTILITY = 5.0  # from which EN 1998-3 Eq. A.12 falls no further
