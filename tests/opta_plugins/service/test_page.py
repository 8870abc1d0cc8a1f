"""The page in headless Chromium."""

import io
import json
import re
from pathlib import Path

import openpyxl
import pytest
from playwright.sync_api import expect

from hostspecs.alarms import Alarm, Unsaid
from opta_plugins import CallName, Finding, Host, Part, hookimpl
from opta_plugins.service import page as page_module
from opta_plugins.service.page_texts import TEXTS

PFUHL = "BYFW NU PFUHLHLF20 401"
MARKUP = "<img src=x onerror=alert(1)><u>"
FLEET = f"OPTA\n{PFUHL}\n{PFUHL}\nBYFW NU XQZVWHLF20 401\n"
STATIC = Path(page_module.__file__).with_name("static")


@pytest.fixture
def page(visit, service):
    return visit(service)


def choose(page, text, name="fleet.csv", encoding="utf-8"):
    page.set_input_files("#file", {"name": name, "mimeType": "text/csv", "buffer": text.encode(encoding)})


def test_a_typed_address_shows_its_cells_name_and_labels(page):
    typed = "BWDRKSHA12/83RTW     2"
    page.get_by_label("OPTA or call name", exact=True).last.fill(typed)
    expect(page.locator("#call-name")).to_have_text("Rotkreuz Schwäbisch Hall 12/83-2")
    cells = page.locator(".cell .exact")
    assert cells.all_text_contents() == list(typed.ljust(24))
    assert len(set(cells.evaluate_all("all => all.map(each => getComputedStyle(each).backgroundColor)"))) == 7
    assert (page.input_value("#name"), page.locator("#blanks .blank").count()) == (typed, 5)
    expect(page.locator("#blocks")).to_contain_text("Baden-Württemberg")
    expect(page.locator("#summary")).to_have_text("Rotkreuz Schwäbisch Hall 12/83-2, certain")
    screens = page.locator(".screen")
    assert len(set(screens.all_text_contents())) >= 4
    assert screens.evaluate_all("all => all.every(each => each.scrollWidth <= each.clientWidth)")


def test_every_example_has_a_name_without_faults(page):
    for example in page.locator("#examples button").all():
        example.click()
        expect(page.locator("#result:not([aria-busy])")).to_be_visible()
        assert page.input_value("#name") == example.text_content()
        assert page.locator("#findings .error, #findings .warning").count() == 0
    expect(page.locator("#address")).to_be_hidden()


def test_a_refused_name_takes_the_last_result_away(page):
    page.fill("#name", "XXFW NU PFUHLHLF20 401")
    expect(page.locator("#refusal")).to_contain_text("Unknown Land")
    expect(page.locator("#result")).to_be_hidden()
    expect(page.locator("#address")).to_be_hidden()


def test_a_late_answer_does_not_replace_a_newer_one(page):
    held = []
    page.route("**/v1/explain*", lambda route: held.append(route), times=1)
    with page.expect_request("**/v1/explain*"):
        page.fill("#name", "FL Senden 30/1")
    page.fill("#name", "FL Seeg 11/1")
    expect(page.locator("#call-name")).to_have_text("Florian Seeg 11/1")
    held[0].continue_()
    page.wait_for_timeout(100)
    assert page.text_content("#call-name") == "Florian Seeg 11/1"


def test_a_service_that_has_gone_is_reported(page):
    page.route("**/v1/*", lambda route: route.abort())
    page.fill("#name", "FL Senden 30/1")
    expect(page.locator("#refusal")).to_have_text("The service does not answer.")


def test_the_keyboard_alone_types_plays_and_chooses_a_file(visit, serve, voice):
    page = visit(serve(voices=[voice]))

    def tab_to(identifier):
        for _ in range(10):
            page.keyboard.press("Tab")
            if page.evaluate("document.activeElement.id") == identifier:
                return
        pytest.fail(f"the Tab key does not reach {identifier}")

    tab_to("name")
    page.keyboard.type("FL Senden 30/1\n")
    expect(page.locator("#call-name")).to_have_text("Florian Senden 30/1")
    tab_to("play")
    page.keyboard.press("Space")
    expect(page.locator("#audio")).to_have_js_property("ended", True)
    assert voice.heard == ["Florian Senden, dreißig, eins"]
    with page.expect_file_chooser() as chooser:
        tab_to("choose")
        page.keyboard.press("Enter")
    chooser.value.set_files({"name": "fleet.csv", "mimeType": "text/csv", "buffer": FLEET.encode()})
    expect(page.locator("#fleet-state")).to_contain_text("Rows: 3, errors: 1, warnings: 1")


@pytest.fixture
def searching(visit, serve):
    rows = [
        {"opta": PFUHL, "call_name": "Florian Pfuhl 40/1"},
        {"call_name": "Florian Pfuhl 40/2"},
        {"call_name": "Florian Senden 30/1"},
        {"opta": "BYFW NU SEEG HLF20 401", "call_name": f"Florian Seeg {MARKUP} 40/1"},
    ]
    return visit(serve(Host(directory=rows, discover=False)))


def test_matches_are_offered_while_one_types_and_chosen_by_keyboard(searching):
    page, field = searching, searching.get_by_role("combobox", name="OPTA or call name")
    field.fill("40 pfhul")
    expect(page.locator("#matches b")).to_have_text(["Florian Pfuhl 40/1", "Florian Pfuhl 40/2"])
    page.keyboard.press("Escape")
    expect(field).to_have_attribute("aria-expanded", "false")
    page.keyboard.press("ArrowDown")
    expect(field).to_have_attribute("aria-expanded", "true")
    page.keyboard.press("ArrowUp")
    expect(page.locator("#" + field.get_attribute("aria-activedescendant"))).to_contain_text("40/2")
    page.keyboard.press("Enter")
    expect(page.locator("#summary")).to_have_text("Florian Pfuhl 40/2, certain")
    expect(page.locator("#matches")).to_be_hidden()


def test_a_match_can_be_clicked_and_its_markup_is_text(searching):
    searching.fill("#name", "seeg")
    searching.get_by_role("option", name=MARKUP).click()
    expect(searching.locator("#call-name")).to_contain_text(MARKUP)
    expect(searching.locator("#name")).to_be_focused()


def test_enter_keeps_what_was_typed_unless_a_match_is_chosen(searching):
    searching.fill("#name", "Florian Pfuhl 40")
    expect(searching.locator("#matches")).to_be_visible()
    searching.keyboard.press("Enter")
    expect(searching.locator("#matches")).to_be_hidden()
    assert searching.input_value("#name") == "Florian Pfuhl 40"


def test_without_a_directory_the_field_offers_nothing(page):
    assert page.get_attribute("#name", "role") is None


def test_every_control_has_a_name_for_screen_readers(page):
    choose(page, FLEET)
    expect(page.locator("#report")).to_contain_text("double-address")
    controls = re.findall(
        r"- '?(?:button|textbox|combobox|group|heading)\b(.*)", page.locator("body").aria_snapshot()
    )
    assert len(controls) > 15
    assert [each for each in controls if not re.match(r' ["/]', each)] == []


def test_a_dropped_list_is_reported_and_its_rows_can_be_opened(page):
    script = (
        "text => { const data = new DataTransfer(); data.items.add(new File([text], 'a.csv')); return data; }"
    )
    page.dispatch_event("#drop", "drop", {"dataTransfer": page.evaluate_handle(script, FLEET)})
    expect(page.locator("#report")).to_contain_text("Unresolved places")
    expect(page.locator("#report .entries > li").first).to_contain_text(re.compile("Row 3.*double-address"))
    page.locator("#report .link").last.click()
    expect(page.locator("#certainty")).to_have_text("unresolved")


def test_a_long_report_grows_on_request(page):
    choose(page, "OPTA\n" + f"{PFUHL}\n" * 151)
    page.get_by_role("button", name="Show more (50 left)").click()
    expect(page.locator("#report .entries > li")).to_have_count(150)


def test_a_repeated_warning_is_shown_once_and_unknown_codes_are_listed(page):
    choose(page, "Funkrufname\n" + "".join(f"Florian XQZ 1/{number}\n" for number in range(41, 53)))
    entries = page.locator("#report .entries > li")
    expect(entries).to_have_text([re.compile(r"2, 3, .*\(12\).*place-unknown"), re.compile(r"Florian.XQZ")])


def test_a_refused_list_can_be_tried_in_another_encoding(page):
    choose(page, f"OPTA;Ort\n{PFUHL};SÃ¼d\n{PFUHL};Süd\n", encoding="cp1252")
    expect(page.locator("#fleet-state.problem")).to_contain_text("row 3")
    expect(page.locator("#fleet-state")).not_to_contain_text("--")
    expect(page.get_by_label("Encoding")).to_be_focused()
    page.get_by_label("Encoding").select_option("cp1252")
    expect(page.locator("#fleet-state")).to_contain_text("Rows: 2")


def test_one_of_several_sheets_can_be_chosen(page):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for title, rows in (("Nord", [PFUHL]), (MARKUP, [PFUHL, "FL Senden 30/1"])):
        sheet = book.create_sheet(title)
        for cell in ("OPTA", *rows):
            sheet.append([cell])
    book.save(saved)
    page.set_input_files("#file", {"name": "a.xlsx", "mimeType": "text/plain", "buffer": saved.getvalue()})
    expect(page.locator("#fleet-state.problem")).to_have_text(re.compile("several lists.*or choose one$"))
    page.get_by_label("Sheet").select_option(label=MARKUP)
    expect(page.locator("#fleet-state")).to_contain_text("Rows: 2")
    page.get_by_label("Sheet").select_option(label="Nord")
    expect(page.locator("#fleet-state")).to_contain_text("Rows: 1")


@pytest.mark.parametrize(
    "name", ["BYFW NU XQZVWHLF20 401", f"{PFUHL} M", "BYFW NU 0262100101234567", "Florian XQZ 1/44"]
)
def test_the_directory_row_that_is_asked_for_is_shown_and_settles_the_name(page, name, tmp_path):
    page.fill("#name", name)
    row = page.locator("#directory-rows pre").text_content()
    choose(page, f"OPTA\n{name}\n")
    expect(page.locator("#report pre")).to_have_text(row)
    filled = row.replace("<Funkrufname>", "Florian Seeg 11/1").replace("<Rolle>", "Maschinist")
    (tmp_path / "directory.csv").write_text(re.sub("<.*>", "Seeg", filled), encoding="utf-8")
    unit = Host(directory=tmp_path / "directory.csv", discover=False).resolve(name)
    assert [finding.code for finding in unit.findings if finding.severity != "info"] == []


def test_a_faulty_row_links_to_its_address_and_to_its_name(page):
    choose(page, "OPTA;Funkrufname\nXXFW NU PFUHLHLF20 401;Florian Pfuhl 40/1\n")
    address, name = page.locator("#report .link").first, page.locator("#report .link").last
    address.click()
    expect(page.locator("#refusal")).to_contain_text("Unknown Land")
    name.click()
    expect(page.locator("#call-name")).to_have_text("Florian Pfuhl 40/1")


def test_a_service_that_hangs_is_reported_and_no_old_answer_stays(page):
    page.click("#payload-example")
    expect(page.locator("#understood")).to_be_visible()
    held = []
    page.route("**/v1/*", lambda route: held.append(route))
    page.fill("#name", "FL Senden 30/1")
    page.fill("#payload", "Ölspur")
    for refusal, answer in (("#refusal", "#call-name"), ("#payload-refusal", "#understood")):
        expect(page.locator(refusal)).to_have_text("The service does not answer.")
        expect(page.locator(answer)).to_be_hidden()
    for route in held:
        route.continue_()
    expect(page.get_by_text("Florian Senden 30/1", exact=True).first).to_be_visible()
    expect(page.locator("#refusal")).to_be_hidden()


@pytest.mark.parametrize("written", ["%", "%E0%A4%A", "ä", "a%0Ab", ""])
def test_a_malformed_token_in_the_address_leaves_a_working_page(visit, service, written):
    expect(visit(service, query=f"#token={written}").locator("#call-name")).to_have_text("Florian Pfuhl 40-1")


def test_markup_in_a_name_or_a_file_shows_as_text(visit, serve):
    class Plugin:
        @hookimpl
        def opta_call_name(self, opta):
            findings = (Finding("markup", "warning", MARKUP),)
            return CallName((Part("place", MARKUP),), "unresolved", MARKUP, (MARKUP,), findings)

    page = visit(serve(Host([Plugin()], discover=False)))
    for part in ("#call-name", "#candidates", "#findings", "#blocks", "#summary", ".board"):
        expect(page.locator(part)).to_contain_text(MARKUP)
    page.fill("#name", "BYFW NU <u>  HLF20 401")
    expect(page.locator("#blocks .local .exact")).to_have_text("<u>")
    page.fill("#name", "Hallo <u>")
    expect(page.locator("#refusal")).to_contain_text("<u>")
    choose(page, f"OPTA\n{MARKUP}\n{PFUHL}\n", name=f"{MARKUP}.csv")
    expect(page.locator("#report .link").first).to_have_text(MARKUP)
    expect(page.locator("#fleet-state")).to_contain_text(MARKUP)
    assert page.locator("main img, main u").count() == 0


def test_the_language_follows_the_browser_and_the_switch(visit, service, monkeypatch):
    monkeypatch.setattr(page_module, "translate", lambda text, lang: f"{lang}: {text}")
    page = visit(service, locale="de-DE")
    page.fill("#name", "XXFW NU PFUHLHLF20 401")
    expect(page.locator("#refusal")).to_contain_text("Unbekanntes Land")
    assert (page.get_attribute("html", "lang"), page.text_content("#choose")) == ("de", "de: Choose a file")
    page.get_by_role("button", name="English").click()
    expect(page.locator("#refusal")).to_contain_text("Unknown Land")
    page.reload()
    expect(page.locator("#choose")).to_have_text("en: Choose a file")


def test_the_page_asks_for_the_token(visit, serve):
    page = visit(serve(token="the-right-one"), ready="#token-form")
    page.keyboard.type("a-wrong-one\n")
    expect(page.locator("#token-note")).to_contain_text("does not accept")
    page.keyboard.type("the-right-one\n")
    expect(page.locator("#call-name")).to_have_text("Florian Pfuhl 40-1")
    expect(page.locator("#token-form")).to_be_hidden()


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_nothing_sticks_out_on_a_phone(visit, service, scheme):
    page = visit(service, viewport={"width": 360, "height": 740}, color_scheme=scheme)
    choose(page, FLEET + "W" * 150, name="W" * 80)
    expect(page.locator("#report")).to_contain_text("WWW")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    assert page.locator(".card").evaluate_all(
        "all => all.every(each => each.scrollWidth <= each.clientWidth)"
    )
    red = int(re.search(r"\d+", page.evaluate("getComputedStyle(document.body).backgroundColor"))[0])
    assert (red > 128) == (scheme == "light")


def test_the_policy_allows_only_the_services_own_files(service):
    policy = service.get("/").headers["Content-Security-Policy"]
    sources = {source for directive in policy.split("; ") for source in directive.split()[1:]}
    assert policy.startswith("default-src 'none'")
    named = {source for source in sources if not source.startswith("'sha256-")}
    assert (named, len(sources - named)) == ({"'none'", "'self'", "blob:", "'script'"}, 1)


def test_every_text_that_the_page_names_exists():
    source = "".join(file.read_text(encoding="utf-8") for file in STATIC.iterdir())
    named = set(re.findall(r'(?:data-text=|data-label=|\btext\()"([\w-]+)"', source))
    assert len(named) > 20
    assert named <= set(TEXTS)


def test_a_pasted_alarm_is_taken_apart_and_played(visit, serve, voice):
    page = visit(serve(voices=[voice]))
    expect(page.locator("#station")).to_be_hidden()
    page.get_by_role("button", name="Paste an example").click()
    expect(page.locator("#fields .units li")).to_have_text(["Florian Senden 30/1", "Florian Pfuhl 40/1"])
    expect(page.locator("#alarm-findings .error, #alarm-findings .warning")).to_have_count(0)
    page.get_by_label("Try an alarm").fill("Stichwort: THL 1\nStraße: Birkenweg 4\nMeldender: Mustermann")
    expect(page.locator("#announcement")).to_contain_text("Birkenweg vier")
    expect(page.locator("#fields")).to_contain_text("KeywordTHL 1LocationBirkenweg 4")
    expect(page.locator("#understood")).not_to_contain_text("Mustermann")
    page.click("#play-alarm")
    expect(page.locator("#audio")).to_have_js_property("ended", True)
    assert "Birkenweg vier" in voice.heard[0]


def test_what_is_not_announced_is_shown_with_the_reason(visit, serve):
    class Plugin:
        @hookimpl
        def opta_read_alarm(self):
            unsaid = [Unsaid("Anrufer", "private"), Unsaid(MARKUP, "machine", MARKUP)]
            return Alarm(keyword="Ölspur", cancelled=True, unsaid=unsaid)

    page = visit(serve(Host([Plugin()], discover=False)))
    page.click("#payload-example")
    expect(page.locator("#unsaid li")).to_have_text(
        ["Anrufer private, and not kept", f"{MARKUP}: {MARKUP} meant for programs"]
    )
    expect(page.locator("#fields")).to_contain_text("Cancelled")


def test_what_is_no_alarm_takes_the_last_one_away(page):
    page.click("#payload-example")
    expect(page.locator("#understood")).to_be_visible()
    page.fill("#payload", '{"title": "B 3", "closed": true}')
    expect(page.locator("#payload-refusal")).to_contain_text("no alarm")
    expect(page.locator("#understood")).to_be_hidden()


def test_markup_in_a_pasted_alarm_shows_as_text(page):
    fields = {key: f"{key} {MARKUP}" for key in ("keyword", "location", "remarks", "units", MARKUP)}
    page.fill("#payload", json.dumps(fields))
    expect(page.locator("#fields dd").filter(has_text=MARKUP)).to_have_count(4)
    expect(page.locator("#alarm-findings")).to_contain_text(MARKUP)
    assert page.locator("main img, main u").count() == 0
