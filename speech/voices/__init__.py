"""The built-in voices, and the chain that falls back from one to the next.

An engine, and what only it needs, is imported when the voice first speaks.
"""
