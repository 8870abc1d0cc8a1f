"""Alarm formats: one reader opens any payload into labelled values, and gives each value a role."""
