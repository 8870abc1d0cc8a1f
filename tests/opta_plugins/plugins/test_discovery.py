import importlib
import sys
import zipfile

import pytest

from opta_plugins import Host, PluginInfo

PFUHL = "BYFW NU PFUHLHLF20 401"


def naming(place):
    return f"@hookimpl\ndef opta_place():\n    return {place!r}"


def installed(host):
    return [each for each in host.plugins if each.origin == "installed"]


def test_an_entry_point_names_a_module(install):
    install("places", naming("Musterdorf"))
    host = Host()
    assert installed(host) == [
        PluginInfo("places", "installed", "acme-places 1.0", "loaded", ("opta_place",))
    ]
    assert host.resolve(PFUHL).call_name == "Florian Musterdorf 40-1"


@pytest.mark.parametrize("target", [":Places", ":instance"])
def test_an_entry_point_names_a_class_or_an_instance(install, target):
    source = "class Places:\n @hookimpl\n def opta_place(self): return 'Musterdorf'\ninstance = Places()"
    install("places", source, target=target)
    assert Host().resolve(PFUHL).place == "Musterdorf"


def test_installed_plugins_are_asked_by_name(install):
    for name in ("b", "a", "c"):
        install(name, naming(f"Dorf {name}"), site=name)
    host = Host()
    assert [each.name for each in installed(host)] == ["a", "b", "c"]
    assert host.resolve(PFUHL).place == "Dorf a"


@pytest.mark.parametrize(
    ("source", "target", "reason"),
    [
        ("import acme_missing_dependency", "", "ModuleNotFoundError"),
        ("def broken(:", "", "SyntaxError"),
        ("raise SystemExit(3)", "", "SystemExit: 3"),
        ("raise OSError('no database')", "", "OSError: no database"),
        ("", ":Missing", "AttributeError"),
        ("nothing = None", ":nothing", "no function marked"),
        ("", "", "no function marked"),
    ],
)
def test_a_package_that_does_not_load_is_named_and_skipped(install, caplog, source, target, reason):
    install("broken", source, target=target)
    install("places", naming("Musterdorf"))
    host = Host()
    broken, places = installed(host)
    assert (broken.status, places.status) == ("failed", "loaded")
    assert reason in broken.error
    unit = host.resolve(PFUHL)
    assert unit.place == "Musterdorf"
    (finding,) = host.findings
    assert "The plugin broken failed to load" in finding.message
    assert finding in unit.findings
    assert finding.message in caplog.text


@pytest.mark.parametrize("listing", [b"[opta]\nno equals sign\n", b"[opta]\nbr\xfccke = acme_broken\n"])
def test_malformed_entry_points_are_reported(install, listing):
    install("broken", "", entry_points=listing)
    install("places", naming("Musterdorf"))
    broken, places = installed(Host())
    assert (broken.name, broken.status, places.status) == ("acme-broken", "failed", "loaded")
    assert "entry_points.txt" in broken.error


def test_the_faults_of_other_packages_are_not_ours(install):
    install("other", "", entry_points=b"[console_scripts]\nno equals sign \xff\n")
    install("places", naming("Musterdorf"))
    assert [each.name for each in installed(Host())] == ["places"]


@pytest.mark.parametrize("content", [None, b"", b"Name: \xff\xfe"])
def test_a_package_without_readable_metadata_still_loads(install, content):
    file = install("places", naming("Musterdorf")) / "METADATA"
    file.unlink()
    if content is not None:
        file.write_bytes(content)
    assert [(each.source, each.status) for each in installed(Host())] == [("acme_places", "loaded")]


def test_of_two_versions_the_first_on_the_path_counts(install):
    install("places", naming("Altdorf"), version="1.0", site="old", target=":Gone")
    install("places", naming("Neudorf"), version="2.0", site="new")
    host = Host()
    assert [each.source for each in installed(host)] == ["acme-places 2.0"]
    assert host.resolve(PFUHL).place == "Neudorf"


def test_a_package_in_a_zip_file(install, tmp_path, monkeypatch):
    site = install("zipped", naming("Musterdorf")).parent
    with zipfile.ZipFile(tmp_path / "packages.zip", "w") as archive:
        for file in site.rglob("*"):
            archive.write(file, file.relative_to(site))
    monkeypatch.setattr(sys, "path", [str(tmp_path / "packages.zip"), *sys.path[1:]])
    assert Host().resolve(PFUHL).place == "Musterdorf"


def test_what_is_no_folder_on_the_path_is_passed_over(install, tmp_path, monkeypatch):
    install("places", naming("Musterdorf"))
    monkeypatch.setattr(sys, "path", [None, str(tmp_path / "missing"), *sys.path])
    assert Host().resolve(PFUHL).place == "Musterdorf"


def test_without_discovery_nothing_is_imported(install):
    install("places", naming("Musterdorf"))
    host = Host(discover=False)
    assert (installed(host), host.resolve(PFUHL).place) == ([], "Pfuhl")
    assert "acme_places" not in sys.modules


def test_a_blocked_package_is_listed_but_not_imported(install):
    install("places", naming("Musterdorf"))
    host = Host(blocked=["places"])
    assert ([each.status for each in installed(host)], host.resolve(PFUHL).place) == (["blocked"], "Pfuhl")
    assert "acme_places" not in sys.modules


def test_a_host_may_move_an_installed_module_to_the_front(install):
    install("a", naming("Dorf a"))
    install("b", naming("Dorf b"))
    host = Host([importlib.import_module("acme_b")])
    assert (host.resolve(PFUHL).place, host.findings) == ("Dorf b", ())
    assert [each.name for each in installed(host)] == ["a"]


def test_a_package_with_one_of_our_names_is_blocked_apart_from_ours(install):
    install("by", naming("Musterdorf"))
    assert Host(blocked=["by"]).resolve(PFUHL).place == "Musterdorf"
    unit = Host(blocked=["by-2"]).resolve(PFUHL)
    assert (unit.place, unit.plugin) == ("Pfuhl", "by")


@pytest.mark.parametrize("other_is_malformed", [False, True])
@pytest.mark.parametrize("spelling", ["acme_places", "Acme.Places"])
def test_a_package_is_shadowed_also_by_a_version_without_plugins(install, spelling, other_is_malformed):
    install("places", naming("Altdorf"), site="old")
    newer = install("places", "", version="2.0", site="new", entry_points=b"[console_scripts]\n")
    (newer / "METADATA").write_text(f"Name: {spelling}\nVersion: 2.0\n")
    newer.rename(newer.with_name(f"{spelling}-2.0.dist-info"))
    if other_is_malformed:
        install("other", "", entry_points=b"[console_scripts]\n\xff\n")
    assert installed(Host()) == []
