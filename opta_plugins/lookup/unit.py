"""The result of a lookup."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

from hostspecs import CallName, Finding, Opta, Utterance
from hostspecs.names import Certainty, TypeCertainty
from hostspecs.options import Charset
from speech.lexicon import Lexicon
from speech.names import say_name, say_words

from .. import lazy
from ..language import finding_to_dict
from ..places import find_districts
from ..plugins.registry import Registry
from ..vocabulary.keywords import organisation_of
from .naming import Named

if TYPE_CHECKING:
    from ..labels import Label

Kind = Literal["alias", "birth", "clear_text", "call_name"]


@dataclass(frozen=True, kw_only=True, repr=False)
class Unit:
    """A radio's unit with its name. `Host.resolve` makes it, and it never changes.

    >>> from opta_plugins import resolve
    >>> unit = resolve("BYFW NU PFUHLHLF20 401")
    >>> unit.call_name, unit.certainty, unit.display(13)
    ('Florian Pfuhl 40-1', 'inferred', 'FL Pfuhl 40-1')
    """

    input: str
    opta: Opta | None
    kind: Kind
    land: str | None
    call_name: str
    spoken: str
    plugin: str
    """The plugin that gave the name, or ``directory``, or ``written`` for a name taken as it was written."""
    issi: str | None
    name: CallName
    """The call name as typed parts. It is not certain if it rests on a block that breaks a rule."""
    findings: tuple[Finding, ...] = field(compare=False)
    """What was repaired, inferred or found wrong, and which plugins failed."""

    _named: Named = field(compare=False)
    """The name before the options were applied, and where it is from."""
    _given_words: str | None = field(compare=False)
    """The words from the directory or a plugin, which replace those of the name."""
    _listed_label: str | None = field(compare=False)
    _registry: Registry = field(compare=False)
    _lexicon: Lexicon = field(compare=False)

    @property
    def key(self) -> str:
        """Equal for an address and every spelling of its call name. Keys sort in a dispatcher's order."""
        return lazy.key_of(self._named)

    @property
    def vehicle_key(self) -> str:
        """The key of the vehicle or station that this radio belongs to. A vehicle has its own key here."""
        return lazy.vehicle_key_of(self._named)

    @property
    def listed(self) -> bool:
        """Whether the directory has this unit or its vehicle."""
        return self._named.listed is not None

    @property
    def id(self) -> str | None:
        """The column ``id`` of this unit's row in the directory, or else of its vehicle's."""
        return self._named.listed.id if self._named.listed else None

    @property
    def organisation(self) -> str | None:
        """Block 2. For a written name it follows from the keyword."""
        if self.opta is not None:
            return self.opta.organisation
        words = (part.text for part in self._named.name.parts if part.kind == "keyword")
        return organisation_of(next(words, "")) or None

    @property
    def region(self) -> str | None:
        return self.opta and self.opta.region

    @property
    def _kreis(self) -> str | None:
        """Block 3, or else the plate code that the unit's row states."""
        return self.region if self.opta or not self._named.listed else self._named.listed.region

    @property
    def local(self) -> str | None:
        return self.opta and self.opta.local

    @property
    def function(self) -> str | None:
        return self.opta and self.opta.function

    @property
    def ordinal(self) -> str | None:
        return self.opta and self.opta.ordinal

    @property
    def suffix(self) -> str | None:
        return self.opta and self.opta.suffix

    @property
    def district(self) -> str | None:
        """The Kreis or kreisfreie Stadt of block 3, if that is one."""
        districts = find_districts(self.opta.land, self.opta.region).districts if self.opta else ()
        return districts[0].official if len(districts) == 1 else None

    @property
    def place(self) -> str | None:
        return self._named.name.place

    @property
    def unit_type(self) -> str | None:
        return self._named.name.unit_type

    @property
    def type_certainty(self) -> TypeCertainty | None:
        """How sure the type is. `certainty` is about the name."""
        return self.name.type_certainty

    @property
    def certainty(self) -> Certainty:
        return self.name.certainty

    @property
    def candidates(self) -> tuple[str, ...]:
        return self.name.candidates

    @property
    def site(self) -> str | None:
        """The start of the OPTA that a directory row needs, to name this unit's place."""
        return lazy.site_of(self.opta, self._named.name) if self.opta and self.opta.kind == "alias" else None

    @property
    def utterance(self) -> Utterance:
        """The spoken form with its pauses, for SSML and audio."""
        if self._given_words is None:
            return say_name(self.name, self._named.options, self._lexicon)
        return say_words(self._given_words, self._named.options)

    def display(self, width: int, lines: int = 1, charset: Charset = "unicode") -> Label:
        """A label of at most ``lines`` lines of ``width`` cells. `LabelError` if its numbers do not fit."""
        return lazy.label_units(self._registry, [self], lazy.Space(width, lines, charset))[0]

    def to_dict(self, lang: str = "en") -> dict[str, Any]:
        """The unit as `opta show --json` prints it, with messages in the language ``lang``."""
        key = self.key
        is_vehicle = self.kind == "alias" and not (self.suffix or self._named.options.role)
        return {
            "input": self.input,
            "opta": self.opta and str(self.opta),
            "kind": self.kind,
            "land": self.land,
            "organisation": self.organisation,
            "region": self.region,
            "local": self.local,
            "function": self.function,
            "ordinal": self.ordinal,
            "suffix": self.suffix,
            "issi": self.issi,
            "district": self.district,
            "place": self.place,
            "unit_type": self.unit_type,
            "type_certainty": self.name.type_certainty,
            "call_name": self.call_name,
            "spoken": self.spoken,
            "certainty": self.name.certainty,
            "candidates": list(self.candidates),
            "plugin": self.plugin,
            "key": key,
            "vehicle_key": key if is_vehicle else self.vehicle_key,
            "listed": self.listed,
            "id": self.id,
            "findings": [finding_to_dict(finding, lang) for finding in self.findings],
        }

    def __copy__(self) -> Unit:
        return self

    def __deepcopy__(self, memo: object) -> Unit:
        return self

    def __str__(self) -> str:
        return self.call_name

    def __repr__(self) -> str:
        return f"<Unit {self.call_name!r} {self.certainty}>"
