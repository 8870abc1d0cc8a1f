"""German speech for call names and alarms. This package knows no Land."""
