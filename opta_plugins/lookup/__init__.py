"""The steps of a lookup, from text to a finished `Unit`."""
