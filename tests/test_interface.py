"""The public interface, one promise per line of snapshots/interface.txt."""

import argparse
import dataclasses
import inspect
import json
import os
import re
from pathlib import Path
from typing import get_args, get_origin

import hostspecs
import opta_plugins
from hostspecs import hooks
from opta_plugins import Host, check_fleet, kit, testing
from opta_plugins.cli import main, make_parser
from opta_plugins.service.extension import Extension
from opta_plugins.service.openapi import describe
from opta_plugins.service.settings import Settings
from opta_plugins.station import schemas

SNAPSHOT = Path(__file__).with_name("snapshots") / "interface.txt"
ROOT = Path(__file__).parent.parent
OURS = ("hostspecs", "speech", "opta_plugins")
BASES = {"ValueError", "OptaError", "FileError", "str"}


def parameters(name, function):
    """A new required argument is a break too, so the required ones share a line."""
    found = [
        each
        for each in inspect.signature(function).parameters.values()
        if each.name not in ("self", "cls", "_cls")
    ]
    required = [each.name for each in found if each.default is each.empty and "VAR" not in each.kind.name]
    yield f"{name} requires ({', '.join(required)})"
    for position, each in enumerate(found):
        where = {"KEYWORD_ONLY": "by keyword", "VAR_KEYWORD": "as keywords"}.get(
            each.kind.name, f"at {position}"
        )
        is_plain = each.default is None or isinstance(each.default, str | int | float | tuple)
        yield f"{name} takes {each.name} {where}" + (f", by default {each.default!r}" if is_plain else "")


def members(name, kind):
    yield from (f"{name} is a {base.__name__}" for base in kind.__mro__[1:] if base.__name__ in BASES)
    # Only the host makes a Unit.
    is_made_by_users = kind is not opta_plugins.Unit and not getattr(kind, "_is_protocol", False)
    # A NamedTuple gains an attribute by moving its fields into a private base.
    own = {*vars(kind), *(vars(kind.__base__) if kind.__base__.__name__.startswith("_") else ())}
    if is_made_by_users and {"__init__", "__new__"} & own:
        yield from parameters(name, kind.__new__ if issubclass(kind, str | tuple) else kind.__init__)
    if isinstance(getattr(kind, "code", None), str):
        yield f"{name}.code is {kind.code!r}"
    for member in {*own, *inspect.get_annotations(kind)}:
        if not member.startswith("_"):
            yield f"{name}.{member}"
            if inspect.isroutine(inspect.getattr_static(kind, member, None)) and callable(
                getattr(kind, member)
            ):
                yield from parameters(f"{name}.{member}", getattr(kind, member))


def python_names():
    for module in (opta_plugins, kit, testing):
        for short in module.__all__:
            name, value = f"{module.__name__}.{short}", getattr(module, short)
            yield name
            if get_origin(value):
                yield from (f"{name} may be {choice!r}" for choice in get_args(value))
            elif inspect.isclass(value):
                yield from members(name, value)
            elif inspect.isfunction(value):
                yield from parameters(name, value)
    yield from (f"hostspecs.{name}" for name in hostspecs.__all__ if hasattr(hostspecs, name))
    yield from (f"opta_plugins.{name}" for name in vars(opta_plugins) if name == "__version__")
    yield from (f"option {field.name}" for field in dataclasses.fields(opta_plugins.Options))


def hook_signatures():
    for name, function in vars(hooks).items():
        if name.startswith("opta_"):
            yield f"hook {hooks.PROJECT}.{name}, first answer wins: {function.opta_spec['firstresult']}"
            yield from (f"hook {name} passes {each}" for each in inspect.signature(function).parameters)


def flags():
    commands = next(each for each in make_parser()._actions if isinstance(each, argparse._SubParsersAction))
    for command, parser in commands.choices.items():
        required = [(each.option_strings or [each.dest])[0] for each in parser._actions if each.required]
        yield f"opta {command} requires ({', '.join(required)})"
        for action in parser._actions:
            for flag in action.option_strings:
                yield f"opta {command} {flag}" + (" VALUE" if action.nargs != 0 else "")
                yield from (f"opta {command} {flag} {choice}" for choice in action.choices or ())


def keys(name, value):
    for each in value if isinstance(value, list) else [value]:
        for key, inner in each.items() if isinstance(each, dict) else ():
            yield f"json {name}.{key}"
            yield from keys(f"{name}.{key}", inner)


def json_keys(capsys):
    for command in (["show", "--json", "BYFW NU PFUHLHLF20 401", "?"], ["plugins", "--json"]):
        main(command)
        for line in capsys.readouterr().out.splitlines():
            yield from keys(command[0], json.loads(line))
    yield from keys("check", check_fleet(Host(), b"opta\nBYFW M# UNTIGHLF20 401").to_dict())


def routes():
    document = describe(Settings(), Extension(paths=schemas.PATHS, models=schemas.MODELS))
    for path, methods in document["paths"].items():
        for method, operation in methods.items():
            yield f"{method.upper()} {path}"
            yield from (f"{method.upper()} {path} ?{each['name']}" for each in operation["parameters"])
    for name, schema in document["components"]["schemas"].items():
        yield from (f"schema {name}.{key}" for key in schema["properties"])
        if name.endswith("Question"):
            yield f"schema {name} requires ({', '.join(schema.get('required', ()))})"


def codes():
    source = "".join(path.read_text("utf-8") for package in OURS for path in (ROOT / package).rglob("*.py"))
    return (
        f"code {code}" for code in re.findall(r'(?<!>>> )(?:Finding|broken|Refusal)\(\s*"([a-z-]+)"', source)
    )


def test_every_promise_holds_and_every_public_part_is_promised(capsys):
    current = {*python_names(), *hook_signatures(), *flags(), *json_keys(capsys), *routes(), *codes()}
    promised = set(SNAPSHOT.read_text("utf-8").splitlines())
    assert sorted(promised - current) == [], (
        "this breaks programs that were written against an earlier release"
    )
    if os.environ.get("UPDATE_SNAPSHOTS"):
        SNAPSHOT.write_text("".join(line + "\n" for line in sorted(current)), "utf-8")
    else:
        assert sorted(current - promised) == [], "if this is meant to be public, run with UPDATE_SNAPSHOTS=1"
