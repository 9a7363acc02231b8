"""matplotlib pictures of cases and results. Nothing here touches global settings."""
