"""The shear that the wall adds to the columns' ends."""
