"""A station's page in headless Chromium."""

import json
import re
import threading
from datetime import datetime, timedelta, timezone
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler

import pytest
from playwright.sync_api import expect

MARKUP = "<img src=x onerror=alert(1)><u>"
FULL_HD, HD = {"width": 1920, "height": 1080}, {"width": 1280, "height": 720}
HALL = {"ready": "#featured > *", "query": "?hall", "viewport": FULL_HD}
FIRE = {"keyword": "Kellerbrand", "location": "Birkenweg 4", "siren": True}
TREE = {"keyword": "Baum auf Straße", "location": "Ringstraße 7"}


def ago(**span):
    return datetime.now(timezone.utc) - timedelta(**span)


def letter_size(page, selector):
    return page.locator(selector).evaluate("each => parseFloat(getComputedStyle(each).fontSize)")


def is_whole_alarm_in_sight(page):
    return page.locator("#featured").evaluate(
        """room => {
            const { right, bottom } = room.getBoundingClientRect();
            const boxes = [...room.querySelectorAll(".alarm *")].map(each => each.getBoundingClientRect());
            const isInside = box => box.right <= right && box.bottom <= bottom;
            return boxes.length > 0 && boxes.every(isInside) && right <= innerWidth && bottom <= innerHeight;
        }"""
    )


def test_the_hall_follows_the_alarms_in_large_letters(visit, station):
    running = station("[own]", "units = 'FL Pfuhl'")
    page = visit(running, **HALL)
    expect(page.locator("#featured")).to_have_text("No alarm has arrived")
    expect(page.locator("#name")).to_be_hidden()
    running.send(keyword="Ölspur", location="Ringstraße 7")
    for _ in range(2):
        running.send(**FIRE, units=["FL Senden 30/1", "BYFW NU PFUHLHLF20 401"])
    expect(page.locator(".alarm .units li")).to_have_text(["Florian Pfuhl 40-1", "Florian Senden 30/1"])
    expect(page.locator(".alarm.fresh .own")).to_have_count(1)
    expect(page.locator("#others .what")).to_have_text(["Ölspur · Ringstraße 7"])
    assert letter_size(page, ".location") > 80


def test_an_alarm_ages_while_the_station_is_down(visit, station):
    running = station()
    running.send(**FIRE)
    page = visit(running, **HALL)
    page.clock.install()
    page.reload()
    expect(page.locator(".alarm.fresh time")).to_have_text(re.compile(r"^\d\d:\d\d$"))
    page.route("**/v1/alarms*", lambda route: route.abort())
    expect(page.locator(".fault .meaning")).to_have_text("Fault: This screen gets no alarms")
    page.clock.fast_forward("26:00:00")
    expect(page.locator(".alarm.past .age")).to_have_text("26 hr. ago")
    expect(page.locator(".alarm time")).to_have_text(re.compile(r"20\d\d, \d\d:\d\d$"))
    expect(page.locator(".fault .since")).to_contain_text("26 hr. ago")
    page.unroute("**/v1/alarms*")
    expect(page.locator(".fault")).to_have_count(0)


@pytest.mark.parametrize("hours", [1, -30])
def test_the_screens_own_clock_and_zone_do_not_count(visit, station, hours):
    running = station()
    running.send(**FIRE)
    page = visit(running, **HALL, timezone_id="Pacific/Chatham")
    page.clock.install(time=ago(hours=-hours))
    page.reload()
    expect(page.locator(".alarm.fresh .age")).to_have_text(re.compile(r"just now|1 min\. ago"))
    listed = running.get("/v1/alarms").json
    zone = datetime.fromisoformat(listed["now"]).tzinfo
    at = datetime.fromisoformat(listed["alarms"][0]["at"]).astimezone(zone)
    expect(page.locator(".alarm time")).to_have_text(f"{at:%H:%M}")


def test_yesterdays_alarm_shows_its_own_time_and_does_not_displace_a_new_one(visit, station):
    running = station()
    running.send(**FIRE, time=ago(hours=25).isoformat())
    page = visit(running, **HALL)
    expect(page.locator(".alarm.late .facts")).to_contain_text(
        re.compile(r"20\d\d.*25 hr\. ago.*Arrived late")
    )
    running.send(**TREE)
    running.send(keyword="Dachstuhlbrand", siren=True, time=ago(hours=24).isoformat())
    expect(page.locator("#others .late")).to_have_count(2)
    expect(page.locator(".alarm.fresh .keyword")).to_have_text("Baum auf Straße")


def test_a_closed_alarm_is_no_longer_red_and_the_list_names_it(visit, station):
    running = station()
    alarm = {"id": 7, "title": "Kellerbrand", "address": "Birkenweg 4"}
    running.send(**alarm)
    page = visit(running, ready=".alarm.fresh")
    running.send(**alarm, closed=True)
    expect(page.locator(".alarm.past .decisive")).to_have_text("Closed")
    page.click("#received summary")
    row = page.locator("#received-list > li").first
    expect(row).to_contain_text("Kellerbrand · Birkenweg 4")
    expect(row.locator(".reason")).to_contain_text("closed")


def test_a_cancelled_alarm_is_struck_out(visit, station):
    running = station()
    running.send(**FIRE, id=7)
    running.send(**FIRE, id=7, cancelled=True)
    page = visit(running, **HALL)
    expect(page.locator(".alarm.called-off .decisive")).to_have_text("Cancelled")
    expect(page.locator(".keyword")).to_have_css("text-decoration-line", "line-through")
    expect(page.locator(".fresh")).to_have_count(0)


def test_the_alarm_that_is_being_announced_is_the_large_one(visit, station, hall):
    running = station()
    hall.free.clear()
    running.send(keyword="Wasser im Keller", location="Birkenweg 4")
    page = visit(running, **HALL | {"ready": ".alarm .playing"})
    running.send(**TREE)
    expect(page.locator("#others li.fresh")).to_contain_text(re.compile("Baum auf Straße.*waiting"))
    expect(page.locator(".keyword")).to_have_text("Wasser im Keller")
    hall.free.set()
    expect(page.locator(".keyword")).to_have_text("Baum auf Straße")


def test_a_fire_stays_large_through_a_storm_a_test_and_an_unreadable_message(visit, station, hall):
    running = station()
    running.send(**FIRE)
    running.alarms(1)
    hall.free.clear()
    for number in range(1, 31):
        running.send(keyword="Baum auf Straße", location=f"Ringstraße {number}")
    running.send(keyword="Dachstuhlbrand", siren=True, test=True)
    running.send("{")
    page = visit(running, **HALL)
    expect(page.locator("#others .playing")).to_be_visible()
    expect(page.locator(".keyword")).to_have_text("Kellerbrand")
    rows = page.locator("#others > li:visible").count()
    expect(page.locator("#not-shown")).to_have_text(f"Further current alarms: {32 - rows}")


def test_an_unreadable_message_is_large_only_beside_no_current_alarm(visit, station):
    running = station()
    running.send("{")
    page = visit(running, **HALL)
    expect(page.locator(".alarm.fresh .keyword")).to_have_text("Unreadable alarm")
    running.send(**TREE)
    running.send("[")
    expect(page.locator("#others .what")).to_have_text(["Unreadable alarm"] * 2)
    expect(page.locator(".keyword")).to_have_text("Baum auf Straße")


def test_an_update_joins_its_alarm_and_marks_the_new_unit(visit, station):
    running = station()
    running.send(**FIRE, id=7, units=["FL Pfuhl 40/1", "FL Pfuhl 11/1"], time=ago(minutes=45).isoformat())
    running.alarms(1)
    running.send(
        **FIRE, id=7, units=["BYFW NU PFUHLHLF20 401", "FL Senden 30/1"], time=ago(minutes=45).isoformat()
    )
    page = visit(running, **HALL)
    expect(page.locator(".alarm.fresh .facts")).to_contain_text("Update")
    expect(page.locator(".alarm .units li")).to_have_count(3)
    expect(page.locator(".alarm .new")).to_have_text("newFlorian Senden 30/1")
    expect(page.locator("#others > li")).to_have_count(0)


@pytest.mark.parametrize("screen", [FULL_HD, HD])
def test_earlier_alarms_give_way_before_the_large_one_shrinks(visit, station, screen):
    running = station()
    units = [f"FL Senden {number}/1" for number in range(10, 30)]
    running.send(**FIRE, units=units[:6], remarks="Zufahrt über den Hof")
    page = visit(running, **HALL | {"viewport": screen})
    alone = letter_size(page, ".keyword")
    for number in range(1, 5):
        running.send(keyword="Ölspur", location=f"Ringstraße {number}", units=units)
    running.alarms(5)
    expect(page.locator("#others > li")).to_have_count(4)
    expect(page.locator(".keyword")).to_have_text("Kellerbrand")
    assert letter_size(page, ".keyword") == alone
    assert is_whole_alarm_in_sight(page)


def test_a_long_alarm_fits_the_hall_and_a_phone(visit, station):
    running = station()
    units = [f"FL Senden {number}/1" for number in range(10, 40)]
    running.send(keyword="Brand " * 12, location="W" * 90, remarks="Zufahrt über den Hof. " * 40, units=units)
    assert is_whole_alarm_in_sight(visit(running, **HALL))
    phone = visit(running, ready=".alarm", viewport={"width": 360, "height": 740})
    assert phone.evaluate("document.documentElement.scrollWidth") == 360


def test_a_fault_shows_in_large_letters_with_its_meaning_and_its_start(visit, station, hall):
    running = station()
    page = visit(running, **HALL)
    hall.broken = True
    running.send(**FIRE)
    fault = page.locator(".fault.error")
    expect(fault).to_contain_text(re.compile(r"Fault: .*since \d\d:\d\d.*the cable is out"))
    expect(page.locator(".alarm.fresh")).to_contain_text("not heard yet")
    assert letter_size(page, ".fault .meaning") > 60
    assert is_whole_alarm_in_sight(page)


def test_a_source_with_a_mistyped_setting_is_a_fault(visit, station):
    page = visit(station("[poll]", "url = 'htp://127.0.0.1/'"), **HALL)
    expect(page.locator(".fault.error .meaning")).to_contain_text("No alarms can arrive")
    assert letter_size(page, ".fault.error .meaning") > letter_size(page, ".quiet")


@pytest.mark.parametrize("lost", ["texts.json*", "main.js", "clock.js", "hall.css"])
def test_a_request_that_fails_while_the_page_loads_is_made_again(visit, station, lost):
    running = station()
    running.send(**FIRE)
    page = visit(running, **HALL)
    failed = []
    page.route(f"**/page/{lost}", lambda route: failed.append(route.abort()), times=1)
    page.reload()
    expect(page.locator(".keyword")).to_have_text("Kellerbrand")
    expect(page.locator("header")).to_be_hidden()
    assert failed


@pytest.mark.parametrize(
    ("token", "written"),
    [("100%-right", "100%-right"), ("a%41<b>", "a%41<b>"), ("a%41&b#+", "a%2541%26b%23%2B")],
)
def test_the_token_in_the_address_may_be_pasted_or_encoded(visit, station, token, written):
    running = station(token=token)
    running.send(**FIRE)
    page = visit(running, ready=".alarm", query=f"?hall#token={written}")
    expect(page.locator("#token-form")).to_be_hidden()


def test_a_screen_without_its_token_says_so_and_asks_for_it(visit, station):
    running = station(token="the-right-one")
    running.send(**FIRE)
    page = visit(running, ready=".fault.error", query="?hall")
    expect(page.locator("#featured")).to_be_empty()
    page.keyboard.type("the-right-one\n")
    expect(page.locator(".keyword")).to_have_text("Kellerbrand")


def test_the_link_to_the_hall_keeps_a_typed_token(visit, station):
    running = station(token="50%-right&more")
    running.send(**FIRE)
    page = visit(running, ready="#token-form")
    page.keyboard.type("50%-right&more\n")
    page.click("#to-hall")
    expect(page.locator(".hall .keyword")).to_have_text("Kellerbrand")
    assert "lang=" not in page.url


@pytest.mark.parametrize(("query", "lang"), [("?hall", "en"), ("?hall&lang=de", "de"), ("", "de")])
def test_the_hall_speaks_the_stations_language_unless_its_address_names_one(visit, station, query, lang):
    page = visit(station(), **HALL | {"query": query}, locale="de-DE")
    expect(page.locator("html")).to_have_attribute("lang", lang)


def test_the_list_names_each_alarm_that_was_left_out_with_the_reason(visit, station):
    running = station("[own]", "units = 'FL Pfuhl'", "only = true")
    for _ in range(2):
        running.send(**FIRE)
    running.send(**TREE, units=["FL Senden 30/1"])
    for number in range(20):
        running.send(json.dumps({"id": number + 1, "title": f"Übung {number}", "closed": True}))
    page = visit(running)
    page.click("#received summary")
    page.check("#only-left-out")
    page.click("#show-older")
    rows = page.locator("#received-list > li")
    expect(rows).to_have_count(22)
    other, double = running.alarms(23)[2], running.alarms(23)[1]
    assert (other["state"], double["state"]) == ("not-ours", "double")
    expect(rows.nth(20)).to_contain_text(f"Baum auf Straße · Ringstraße 7{other['reason']['message']}")
    expect(rows.nth(21)).to_contain_text(f"Kellerbrand · Birkenweg 4{double['reason']['message']}")


def test_the_list_names_a_closed_alarm_of_a_poll(visit, station, tmp_path):
    closed = {"id": 7, "title": "Kellerbrand", "address": "Birkenweg 4", "closed": True}
    closed["date"] = int(ago(minutes=1).timestamp())
    (tmp_path / "alarms.json").write_text(json.dumps({"success": True, "data": {"items": {"7": closed}}}))
    with HTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path)) as server:
        threading.Thread(target=server.handle_request, daemon=True).start()
        page = visit(station("[poll]", f"url = 'http://127.0.0.1:{server.server_port}/alarms.json'"))
        page.click("#received summary")
        expect(page.locator("#received-list > li")).to_have_text(re.compile("poll.*Kellerbrand.*closed"))


def test_markup_in_an_alarm_shows_as_text(visit, station):
    running = station()
    for number in range(2):
        running.send(
            id=number + 1,
            keyword=f"Brand {MARKUP}",
            location=f"Ring {MARKUP}",
            remarks=MARKUP,
            units=[MARKUP],
        )
    page = visit(running)
    page.click("#received summary")
    for part in (".keyword", ".location", ".remarks", ".alarm .units", "#others .what", "#received-list"):
        expect(page.locator(part)).to_contain_text(MARKUP)
    assert page.locator("main img, main u").count() == 0
