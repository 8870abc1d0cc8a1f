from pathlib import Path

import pytest
from packaging.requirements import Requirement

from hostspecs.files import read_toml

EXTRAS = read_toml(Path(__file__).parent.parent / "pyproject.toml")["project"]["optional-dependencies"]


def packages(extra, environment):
    """What pip installs from our wheel, in which a reference to another extra has lost its marker."""
    for requirement in map(Requirement, EXTRAS[extra]):
        if requirement.name == "opta-plugins":
            for other in requirement.extras:
                yield from packages(other, environment)
        elif not requirement.marker or requirement.marker.evaluate(environment):
            yield requirement.name


@pytest.mark.parametrize(
    ("system", "machine", "has_wheel"),
    [
        ("linux", "x86_64", True),
        ("linux", "aarch64", True),
        ("win32", "AMD64", True),
        ("linux", "armv7l", False),
        ("win32", "ARM64", False),
        ("darwin", "arm64", False),
        ("darwin", "x86_64", False),
    ],
)
def test_pico_is_installed_only_where_it_has_a_wheel(system, machine, has_wheel):
    environment = {"sys_platform": system, "platform_machine": machine}
    station = set(packages("station", environment))
    assert ("py-nanotts" in station) == ("py-nanotts" in packages("all", environment)) == has_wheel
    assert ("espeakng-loader" in station) == (system == "darwin" or machine == "ARM64")
