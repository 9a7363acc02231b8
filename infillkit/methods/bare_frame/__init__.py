"""The plastic mechanism of the frame without its wall."""
