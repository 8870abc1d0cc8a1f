"""Announcements for a station's loudspeaker: alarms and status messages."""

from .composing import announce, unreadable
from .status import VARIANTS, announce_status
from .templates import Template, usable_template

__all__ = ["VARIANTS", "Template", "announce", "announce_status", "unreadable", "usable_template"]
