import random

import pytest

from opta_plugins import BuildError, Host
from opta_plugins.places import all_districts, places_in

TYPES = ["HLF 20", "LF 10", "DLK 23", "RTW", "NEF", "KTW", "ELW 1", "GW-L2", "TSF-W", "KdoW", "MTW", "MTF"]


@pytest.fixture(scope="session")
def build_fleet():
    """Make addresses of a Land from a seed. They stand in few Kreise, so that their names are much alike."""
    host = Host(discover=False)

    def make(land, seed, size=30):
        draw = random.Random(seed)
        districts = draw.choices(all_districts(land), k=2)
        fleet = set()
        for _ in range(4 * size):
            district, kind = draw.choice(districts), draw.choice(TYPES)
            place = draw.choice([each.name for each in places_in(district) if each.gemeinde][:8])
            sites = [{"place": place}, {"place": place, "site": draw.randint(1, 3)}]
            sites += [{"site": draw.choice([1, 2, 10, 12])}]
            sites += [{"local": draw.choice([55001, 55002])}] * (land == "ST")
            description = {
                "organisation": draw.choice(["DRK", "JUH"]) if kind in ("RTW", "NEF", "KTW") else "FW",
                "region": district.code,
                "type": kind,
                "ordinal": draw.choice([1, 2, 10]),
                "suffix": draw.choice(["", "", "", "2"]),
            }
            for site in draw.sample(sites, len(sites)):
                try:
                    fleet.add(host.build(land=land, **description, **site))
                    break
                except BuildError:
                    continue
            if len(fleet) == size:
                break
        assert len(fleet) > size // 3
        return sorted(fleet)

    return make
