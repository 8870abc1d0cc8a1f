import pytest

from opta_plugins import Host, OptaError, hookimpl
from opta_plugins.language import refusal_to_dict

PFUHL = "BYFW NU PFUHLHLF20 401"
NAMES = [PFUHL, "", "FL Senden 30/1", "XXFW NU PFUHLHLF20 401", "BWDRKSHA12/83RTW     2", "a\x00b", "x" * 999]


def library_answer(host, name):
    try:
        return host.resolve(name).to_dict()
    except OptaError as error:
        return refusal_to_dict(name, error, "en")


@pytest.mark.parametrize("names", [[], NAMES[:1], NAMES[1:2], NAMES, NAMES * 20])
def test_each_name_is_answered_in_order_as_the_library_does(service, names):
    host = Host(discover=False)
    reply = service.post("/v1/resolve", names=names)
    assert (reply.status, reply.json) == (200, {"results": [library_answer(host, name) for name in names]})


def test_options_hold_for_their_request_alone(service):
    assert service.unit(PFUHL, options={"band": "2m"})["call_name"] == "Florentine Pfuhl 40-1"
    assert service.unit(PFUHL)["call_name"] == "Florian Pfuhl 40-1"


def test_options_that_a_request_leaves_out_are_the_hosts(serve):
    service = serve(Host(discover=False, slash=True, band="2m"))
    assert service.unit(PFUHL, options={"band": "digital"})["call_name"] == "Florian Pfuhl 40/1"


def test_a_bad_option_refuses_the_request(service):
    reply = service.post("/v1/resolve", names=[PFUHL], options={"land": "XX"})
    assert reply.refusal == (422, "bad-option")


def test_the_failure_of_a_plugin_is_not_remembered(serve):
    class Flaky:
        down = True

        @hookimpl
        def opta_place(self, opta):
            if self.down:
                raise OSError("the database is away")
            return "Pfuhl-Nord"

    plugin = Flaky()
    service = serve(Host([plugin], discover=False))
    assert "plugin-failed" in [finding["code"] for finding in service.unit(PFUHL)["findings"]]
    plugin.down = False
    assert service.unit(PFUHL)["call_name"] == "Florian Pfuhl-Nord 40-1"


def test_labels_keep_their_places_around_a_refused_name(service):
    names = [PFUHL, "?", "FL Senden 30/1", PFUHL]
    results = service.post("/v1/labels", names=names, width=14).json["results"]
    assert [each["input"] for each in results] == names
    assert [each.get("label") for each in results] == [
        "FL Pfuhl 40-1",
        None,
        "FL Senden 30/1",
        "FL Pfuhl 40-1",
    ]
    assert results[1]["error"]["code"] == "unreadable"


def test_labels_differ_or_the_request_is_refused(service):
    names = ["Florian Senden 40-1", "Florian Seeg 40-1"]
    first, second = service.post("/v1/labels", names=names, width=9).json["results"]
    assert first["label"] != second["label"]
    assert service.post("/v1/labels", names=names, width=4).refusal == (422, "label-too-narrow")
    shared = service.post("/v1/labels", names=names, width=4, strict=False).json["results"]
    assert [(each["label"], each["findings"][-1]["code"]) for each in shared] == [
        ("40-1", "label-not-unique")
    ] * 2


def test_labels_take_lines_and_a_character_set(service):
    reply = service.post("/v1/labels", names=["Florian Fürth 40-1"], width=14, lines=2, charset="ascii")
    assert reply.json["results"][0]["label"] == "Florian Fuerth\n40-1"


def test_explain_gives_every_cell_and_a_label_for_each_display(service):
    answer = service.post("/v1/explain", name=PFUHL, displays=[{"width": 2}, {"width": 13}]).json
    assert "".join(block["cells"] for block in answer["blocks"]) == answer["unit"]["opta"] == PFUHL + "  "
    assert [block["position"] for block in answer["blocks"]] == [1, 3, 6, 9, 14, 22, 24]
    assert answer["blocks"][0]["meaning"] == "Bayern"
    assert answer["labels"][0]["error"]["code"] == "label-too-narrow"
    assert answer["labels"][1]["label"] == "FL Pfuhl 40-1"


def test_explain_refuses_a_bad_name_with_its_position(service):
    reply = service.post("/v1/explain", name="BYFW\x07NU")
    assert (reply.refusal, reply.json["error"]["position"]) == ((422, "bad-character"), 5)


def test_an_unknown_place_comes_with_the_row_that_confirms_it(service):
    name = "Florian Xqzhausen 40/1"
    rows = service.post("/v1/explain", name=name).json["directory_rows"]
    assert rows == [{"Funkrufname": name}]
    assert Host(directory=rows, discover=False).resolve(name).certainty == "certain"


def test_the_directory_is_searched(serve, service):
    rows = [{"call_name": f"Florian Pfuhl 40/{number}", "id": number} for number in (1, 2)]
    searching = serve(Host(directory=rows, discover=False))

    def found(**request):
        return [unit["id"] for unit in searching.post("/v1/find", **request).json["results"]]

    assert (found(text="pfuhl 40"), found(text="40/2 pfuhl")) == (["1", "2"], ["2"])
    assert (found(text="pfuhl", limit=1), found(text="pizza"), found(text="")) == (["1"], [], [])
    assert searching.post("/v1/find", text="pfuhl", limit=0).refusal == (422, "bad-request")
    assert searching.post("/v1/find", text="pfuhl " * 10_000).refusal == (422, "too-long")
    assert service.post("/v1/find", text="pfuhl").json == {"results": []}
