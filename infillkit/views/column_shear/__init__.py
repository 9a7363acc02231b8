"""The shear in the columns."""
