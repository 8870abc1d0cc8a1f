from importlib.metadata import version

from opta_plugins import Host, hookimpl


def test_a_sound_service_is_ok(service):
    well = {"status": "ok", "version": version("opta-plugins"), "directory": None, "findings": []}
    assert service.get("/health").json == well
    assert service.request("HEAD", "/health").status == 200


def test_a_plugin_that_failed_to_load_degrades_it(serve):
    class Broken:
        @hookimpl
        def opta_place(self, no_such_argument):
            return None

    reply = serve(Host([Broken()], discover=False)).get("/health")
    assert (reply.status, reply.json["status"]) == (200, "degraded")
    assert [finding["code"] for finding in reply.json["findings"]] == ["plugin-failed"]
