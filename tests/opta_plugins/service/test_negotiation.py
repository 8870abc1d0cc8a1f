import pytest

from opta_plugins.service.negotiation import language_of

BAD_LAND = "XXFW NU PFUHLHLF20 401"


@pytest.mark.parametrize(
    ("query", "accepted", "default", "language"),
    [
        (b"", None, "de", "de"),
        (b"lang=en", b"de", "de", "en"),
        (b"notes=1&lang=de", None, "en", "de"),
        (b"", b"de-AT,de;q=0.9,en;q=0.8", "en", "de"),
        (b"", b"de;q=0.5, EN-gb", "de", "en"),
        (b"", b"fr, de ; q=0.1", "en", "de"),
        (b"", b"en, de", "de", "en"),
        (b"", b"de;q=0", "en", "en"),
        (b"", b"fr, *;q=0.5", "de", "de"),
        (b"lang=\xff", b"en;q=x,\xff,,", "de", "de"),
    ],
)
def test_the_parameter_comes_before_the_header_and_that_before_the_default(
    query, accepted, default, language
):
    assert language_of(query, accepted, default) == language


def test_messages_change_with_the_language_and_codes_do_not(service):
    english = service.post("/v1/resolve", names=[BAD_LAND]).json["results"][0]["error"]
    german = service.post("/v1/resolve?lang=de", names=[BAD_LAND]).json["results"][0]["error"]
    assert english["message"].startswith("Unknown Land")
    assert german["message"].startswith("Unbekanntes Land")
    assert german | {"message": ""} == english | {"message": ""}
    assert (
        service.post("/v1/explain", headers={"Accept-Language": "de"}, name=BAD_LAND).json["error"] == german
    )


def test_a_cached_unit_comes_in_the_language_of_each_request(serve, monkeypatch):
    monkeypatch.setattr("opta_plugins.language.translate", lambda message, lang: lang)
    service = serve(lang="de")
    for query, language in [("", "de"), ("?lang=en", "en"), ("", "de")]:
        (unit,) = service.post(f"/v1/resolve{query}", names=["BYFW NU PFUHLHLF20 401"]).json["results"]
        assert unit["findings"][0]["message"] == language
