"""Announcements for a station's loudspeaker: alarms and status messages."""

from .composing import announce, unreadable
from .occasions import adapted
from .status import VARIANTS, announce_status
from .templates import Template, usable_template

__all__ = [
    "VARIANTS",
    "Template",
    "adapted",
    "announce",
    "announce_status",
    "unreadable",
    "usable_template",
]
