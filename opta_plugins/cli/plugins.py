"""``opta plugins``: what is loaded, in the order in which it is asked."""

import argparse

from hostspecs import Finding, Message

from ..plugins.registry import PluginInfo
from . import terminal
from .arguments import add_plugin_arguments, plugin_host_from

_HEADINGS = (Message("order"), Message("plugin"), Message("origin"), Message("hooks"))
_ORIGINS = {
    "host": Message("host"),
    "installed": Message("installed"),
    "scheme": Message("scheme file"),
    "built-in": Message("built-in"),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help=Message("print JSON"))
    add_plugin_arguments(parser)


def run(args: argparse.Namespace) -> int:
    host = plugin_host_from(args)
    plugins = host.plugins
    terminal.report(host.findings)
    names = {plugin.name for plugin in plugins}
    terminal.report(
        Finding("plugin-unknown", "warning", Message("There is no plugin {plugin} to block", plugin=name))
        for name in args.block
        if name not in names
    )
    if args.json:
        terminal.write_json([plugin._asdict() for plugin in plugins])
        return 0
    loaded = [plugin for plugin in plugins if plugin.status == "loaded"]
    rows: list[list[str]] = [[*_HEADINGS]]
    for plugin in plugins:
        order = str(loaded.index(plugin) + 1) if plugin in loaded else "-"
        origin = terminal.translated(_ORIGINS[plugin.origin])
        source = "" if plugin.origin == "built-in" else f" ({plugin.source})"
        rows.append([order, plugin.name, origin + source, _state(plugin)])
    terminal.write_columns(rows)
    return 0


def _state(plugin: PluginInfo) -> str:
    if plugin.status == "failed":
        return Message("failed to load: {reason}", reason=plugin.error)
    return Message("blocked") if plugin.status == "blocked" else ", ".join(plugin.hooks)
