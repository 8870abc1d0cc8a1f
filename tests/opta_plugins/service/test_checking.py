import io

import pytest

PFUHL = "BYFW NU PFUHLHLF20 401"
ROWS = [["OPTA", "Fahrzeugführer"], [PFUHL, "a"], [PFUHL, "b"], ["BYFW NU XQZVWHLF20 401", "c"]]
TEXT = "\r\n".join(map(";".join, ROWS))


def found(reply):
    return [(finding["row"], finding["code"]) for finding in reply.json["findings"]]


def workbook():
    openpyxl = pytest.importorskip("openpyxl")
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["OPTA"])
    book.active.append([PFUHL])
    sheet = book.create_sheet("Züge")
    for row in ROWS:
        sheet.append(row)
    book.save(file)
    return file.getvalue()


def test_names_are_checked_by_their_place_in_the_list(service):
    reply = service.post("/v1/check", names=[PFUHL, "", "BYFW NU PFUHLDLK23 402", PFUHL])
    assert found(reply) == [(2, "empty"), (3, "type-mismatch"), (4, "double-address")]
    assert (reply.json["rows"], reply.json["errors"]) == (4, 3)


def test_notes_come_on_request(service):
    assert found(service.post("/v1/check", names=[PFUHL])) == []
    assert found(service.post("/v1/check", names=[PFUHL], notes=True)) == [(1, "place-inferred")]
    assert (2, "place-inferred") in found(service.post("/v1/check-file?notes=true", TEXT.encode()))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_list_is_checked_as_it_was_saved(service, encoding):
    reply = service.post("/v1/check-file", TEXT.encode(encoding))
    assert found(reply) == [(3, "double-address"), (4, "place-unknown")]
    assert [site["opta"] for site in reply.json["sites"]] == ["BYFW NU XQZVW"]


def test_a_sheet_can_be_chosen(service):
    assert service.post("/v1/check-file?sheet=Z%C3%BCge", workbook()).json["rows"] == 3


def test_only_listed_encodings_can_be_chosen(service):
    assert service.post("/v1/check-file?encoding=cp850", TEXT.encode("cp850")).json["rows"] == 3
    assert service.post("/v1/check-file?encoding=punycode", TEXT.encode()).refusal == (422, "bad-request")


@pytest.mark.parametrize("body", [b"", bytes(range(256)), b"PK\x03\x04 and no more", b"[" * 9999, b"<html>"])
def test_what_is_no_list_is_refused(service, body):
    assert service.post("/v1/check-file", body).refusal[0] == 422


def test_a_body_that_is_a_path_is_not_opened(service, tmp_path):
    file = tmp_path / "fleet.csv"
    file.write_text(TEXT, encoding="utf-8")
    assert b"double-address" not in service.post("/v1/check-file", bytes(file)).body


def test_half_a_surrogate_pair_in_a_list_is_reported_for_its_row(service):
    assert {row for row, _ in found(service.post("/v1/check-file", b'[{"opta": "BYFW \\ud800"}]'))} == {1}


def test_a_form_upload_is_not_taken_for_a_list(service):
    body = f'--x\r\nContent-Disposition: form-data; name="f"\r\n\r\n{TEXT}\r\n--x--\r\n'.encode()
    reply = service.post("/v1/check-file", body, {"Content-Type": "multipart/form-data; boundary=x"})
    assert reply.refusal == (422, "bad-request")


def test_a_file_that_needs_a_choice_is_refused_with_the_parameter_and_its_values(service):
    lists = b'{"alt": [{"opta": "FL Seeg 11/1"}], "neu": [{"opta": "FL Seeg 40/1"}]}'
    error = service.post("/v1/check-file", lists).json["error"]
    assert (error["code"], error["parameter"], error["choices"]) == ("bad-file", "sheet", ["alt", "neu"])
    assert "--" not in error["message"]
    assert service.post("/v1/check-file?sheet=neu", lists).json["rows"] == 1


def test_a_finding_has_the_names_of_its_row_and_the_directory_row_that_settles_it(service):
    fleet = b"Funkrufname;OPTA\nFlorian Pfuhl 40/1;BYFW NU XQZVWHLF20 401\n"
    finding = service.post("/v1/check-file", fleet).json["findings"][0]
    assert finding["names"] == ["BYFW NU XQZVWHLF20 401", "Florian Pfuhl 40/1"]
    assert finding["directory_row"] == {"OPTA": "BYFW NU XQZVW", "Ort": "<Ort>"}
