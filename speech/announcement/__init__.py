"""Announcements for a station's loudspeaker: alarms and status messages."""

from .alarms import Alarm, read_alarm
from .composing import announce
from .status import VARIANTS, announce_status
from .templates import Template

__all__ = ["VARIANTS", "Alarm", "Template", "announce", "announce_status", "read_alarm"]
