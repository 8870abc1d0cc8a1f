import pytest


def test_an_alarm_is_shown_with_its_fields_and_labels(service):
    alarm = {"keyword": "B 3", "units": ["BYFW NU PFUHLHLF20 401", "Polizei"], "time": 1797944700, "siren": 1}
    answer = service.post("/v1/read-alarm", alarm=alarm).json
    assert answer["text"].startswith("Einsatz. B drei. Für Florian Pfuhl vierzig eins")
    understood = answer["alarm"]
    assert [unit["label"] for unit in understood["units"]] == ["Florian Pfuhl 40-1", "Polizei"]
    assert (understood["keyword"], understood["siren"], understood["time"][:10]) == (
        "B 3",
        True,
        "2026-12-22",
    )


def test_a_long_field_is_cut_for_the_screen(service):
    remarks = service.post("/v1/read-alarm", alarm={"remarks": "Rauch " * 5000}).json["alarm"]["remarks"]
    assert (len(remarks), remarks[-1]) == (500, "…")


@pytest.mark.parametrize(
    ("alarm", "code"),
    [
        ({"title": "B 3", "closed": True}, "no-alarm"),
        ({"x": 1}, "bad-alarm"),
        (7, "bad-alarm"),
        (None, "bad-alarm"),
    ],
)
def test_what_is_not_announced_is_refused_with_its_cause(service, alarm, code):
    assert service.post("/v1/read-alarm", alarm=alarm).refusal == (422, code)
