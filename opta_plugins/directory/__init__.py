"""The user's table of units and places. It outranks everything else."""

from .entries import Directory
from .loading import load_directory

__all__ = ["Directory", "load_directory"]
