"""Labels for terminals, radios and pagers."""

from .choosing import Label, Request, make_labels
from .makeshift import label_all
from .outline import outline_of

__all__ = ["Label", "Request", "label_all", "make_labels", "outline_of"]
