"""The dashboards' frame: forms, the toolbar and tabs. It names no method."""
