"""The one list of what is loaded on first use, so that a program pays only for the features that it uses.

``lazy.Announcer`` imports the class when it is first read. A type checker follows the imports below.
"""

from importlib import import_module
from typing import TYPE_CHECKING, cast

if TYPE_CHECKING:
    from speech.voices.chain import check_rate, check_timeout, last_resort
    from speech.voices.espeak import EspeakVoice
    from speech.voices.pico import PicoVoice
    from speech.voices.piper import PiperVoice
    from speech.voices.wyoming import WyomingVoice, server_address

    from .alarms.formats import Formats
    from .alarms.layouts import read_layout
    from .announcing.announcer import Announcer
    from .directory import load_directory
    from .directory.sites import site_of
    from .labels.space import Space
    from .lexicons import load_lexicon
    from .lookup.building import build
    from .lookup.directory_lookup import DirectoryLookup
    from .lookup.identity import key_of, vehicle_key_of
    from .lookup.labelling import label_units
    from .lookup.search import Search
    from .reading.choosing import Reading, likeliest_name, read
    from .reading.names.plate_codes import with_district
    from .reading.names.written import split_any_name
    from .rules.doubts import with_doubts
    from .rules.schemes.loading import read_scheme
    from .rules.schemes.plugin import UserScheme, bundled_scheme
    from .rules.schemes.scheme import Amendable, Scheme

# Each module with its names. The package's public names are loaded through this table too.
_MODULES = {
    "speech.announcement": "Template",
    "speech.ssml": "to_ssml",
    "speech.voices.chain": "Recording check_rate check_timeout last_resort",
    "speech.voices.espeak": "EspeakVoice",
    "speech.voices.pico": "PicoVoice",
    "speech.voices.piper": "PiperVoice",
    "speech.voices.wyoming": "WyomingVoice server_address",
    ".alarms.formats": "Formats",
    ".alarms.layouts": "read_layout",
    ".announcing.announcer": "Announcer",
    ".directory": "load_directory",
    ".directory.sites": "site_of",
    ".fleet": "Conversion Report RowFinding Site check_fleet convert_fleet",
    ".host": "Host resolve",
    ".labels": "Label",
    ".labels.space": "Space",
    ".language": "translate",
    ".lexicons": "load_lexicon",
    ".lookup.building": "build",
    ".lookup.directory_lookup": "DirectoryLookup",
    ".lookup.search": "Search",
    ".lookup.identity": "key_of vehicle_key_of",
    ".lookup.labelling": "label_units",
    ".lookup.unit": "Unit",
    ".places": "District PlaceMatch RegionMatch find_districts match_place",
    ".plugins.registry": "PluginInfo",
    ".reading.addresses.radio_messages": "split_message",
    ".reading.choosing": "Reading likeliest_name read",
    ".reading.names.plate_codes": "with_district",
    ".reading.names.written": "split_any_name",
    ".rules.doubts": "with_doubts",
    ".rules.schemes.loading": "read_scheme",
    ".rules.schemes.plugin": "UserScheme bundled_scheme",
    ".rules.schemes.scheme": "Scheme",
}
MODULE_OF = {name: module for module, names in _MODULES.items() for name in names.split()}


def land(name: str) -> "Amendable":
    """The module of a Land whose rule is written in Python, such as "by"."""
    return cast("Amendable", import_module(f".laender.{name}", __package__))


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in MODULE_OF:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        found = globals()[name] = getattr(import_module(MODULE_OF[name], __package__), name)
        return found
