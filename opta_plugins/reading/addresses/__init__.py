"""Reads an OPTA, as it was sent or as somebody typed it."""
