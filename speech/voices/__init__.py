"""The built-in voices, and the chain that falls back from one to the next."""

DEFAULT_TIMEOUT = 10.0
MAX_TIMEOUT = 3600
