"""The result of a lookup."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, Protocol

from hostspecs import CallName, Finding, Opta, Options, Utterance
from hostspecs.names import Certainty, TypeCertainty
from hostspecs.options import Charset

from ..directory.sites import site_of
from ..labels import Label
from ..labels.space import Space
from ..language import finding_to_dict
from ..places import find_districts
from ..rules.faults import weighed
from ..vocabulary.keywords import organisation_of
from .naming import as_asked

Kind = Literal["alias", "birth", "clear_text", "call_name"]


class Later(Protocol):
    """What a unit works out only when it is asked for."""

    def findings(self, opta: Opta | None) -> tuple[Finding, ...]:
        """What the checks find in the address, and which plugins did not load."""

    def say(self, name: CallName, words: str | None, options: Options) -> Utterance:
        """A name with its pauses, or the ready-made words for it."""

    def labels(self, units: Sequence[Unit], space: Space) -> list[Label]:
        """Labels that fit the space, and differ where the units do."""


@dataclass(frozen=True, kw_only=True, repr=False)
class Unit:
    """A radio's unit with its name. It never changes, and `Host.resolve` makes it.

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

    _name: CallName
    """The name before the checks are heard."""
    _named_from: Opta | None = field(compare=False)
    """The address whose faults bear on the name. For a Geburts-OPTA it may be that of a directory row."""
    _full_name: CallName = field(compare=False)
    """The name before the options were applied."""
    _options: Options = field(compare=False)
    _noted: tuple[Finding, ...] = field(compare=False)
    _own_words: str | None = field(compare=False)
    _own_label: str | None = field(compare=False)
    _later: Later = field(compare=False)

    @property
    def name(self) -> CallName:
        """The call name as typed parts. It is not certain if it rests on a block that breaks a rule."""
        return self._checked()[0]

    @property
    def organisation(self) -> str | None:
        """Block 2. For a written name it follows from the keyword."""
        if self.opta is not None:
            return self.opta.organisation
        words = (part.text for part in self._full_name.parts if part.kind == "keyword")
        return organisation_of(next(words, "")) or None

    @property
    def region(self) -> str | None:
        return self.opta and self.opta.region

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
        return self._full_name.place

    @property
    def unit_type(self) -> str | None:
        return self._full_name.unit_type

    @property
    def type_certainty(self) -> TypeCertainty | None:
        """How sure the type is. `certainty` is about the name."""
        return self.name.type_certainty

    @property
    def certainty(self) -> Certainty:
        return self.name.certainty

    @property
    def candidates(self) -> tuple[str, ...]:
        return self._name.candidates

    @property
    def site(self) -> str | None:
        """The start of the OPTA that a directory row needs, to name this unit's place."""
        return site_of(self.opta, self._full_name) if self.opta and self.opta.kind == "alias" else None

    @property
    def findings(self) -> tuple[Finding, ...]:
        """What was repaired, inferred or found wrong. The address is checked when this is first read."""
        return self._checked()[1]

    @property
    def utterance(self) -> Utterance:
        """The spoken form with its pauses, for SSML and audio."""
        return self._later.say(self._name, self._own_words, self._options)

    def display(self, width: int, lines: int = 1, charset: Charset = "unicode") -> Label:
        """A label of at most ``lines`` lines of ``width`` cells. `LabelError` if its numbers do not fit."""
        return self._later.labels([self], Space(width, lines, charset))[0]

    def to_dict(self, lang: str = "en") -> dict[str, Any]:
        """The unit as `opta show --json` prints it, with messages in the language ``lang``."""
        name, findings = self._checked()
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
            "type_certainty": name.type_certainty,
            "call_name": self.call_name,
            "spoken": self.spoken,
            "certainty": name.certainty,
            "candidates": list(self.candidates),
            "plugin": self.plugin,
            "findings": [finding_to_dict(finding, lang) for finding in findings],
        }

    def _checked(self) -> tuple[CallName, tuple[Finding, ...]]:
        """The name as the checks leave it, and all findings."""
        name, source = self._name, self._named_from
        found = self._later.findings(self.opta)
        if source and (faults := found if source == self.opta else self._later.findings(source)):
            name = as_asked(weighed(name, source, faults, listed=self.plugin == "directory"), self._options)
        return name, tuple(dict.fromkeys((*self._noted, *self._name.findings, *found, *name.findings)))

    def __copy__(self) -> Unit:
        return self

    def __deepcopy__(self, memo: object) -> Unit:
        return self

    def __str__(self) -> str:
        return self.call_name

    def __repr__(self) -> str:
        return f"<Unit {self.call_name!r} {self.certainty}>"
