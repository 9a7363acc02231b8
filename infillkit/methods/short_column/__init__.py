"""The column beside a parapet, a ribbon window or an opening that is near it."""
