from types import SimpleNamespace

from opta_plugins import Audio, VoiceError
from opta_plugins.station.amplifier import Amplifier, Switch
from opta_plugins.station.announcer import Announcer, pieces
from speech.voices.chain import Recording

GONG = Audio(b"go", 16_000)


def test_pieces_hold_all_the_words_and_never_part_a_name(host):
    units = [f"FL Senden {number}/1" for number in range(10, 40)]
    words = host.announce({"keyword": "B 3", "location": "Hauptstr. 12, Senden", "units": units})
    parts = list(pieces(words))
    assert [phrase for part in parts for phrase in part.phrases] == list(words.phrases)
    assert {part.phrases[-1].pause for part in parts} == {"sentence", "clause"}
    assert len(parts[0].text) < 80
    assert max(len(part.text) for part in parts) < 220


def test_the_words_are_tried_when_the_gong_has_failed(host):
    played = []

    class Player:
        def play(self, audio):
            if audio == GONG:
                raise VoiceError("busy")
            played.append(audio.samples)

    voices = SimpleNamespace(longest_wait=0, record=lambda words: Recording(Audio(b"words!", 16_000), "v"))
    amplifier = Amplifier(Switch("before", None, list), Switch("after", None, list), 0)
    heard, findings = Announcer(voices, GONG, Player(), amplifier, list).play(lambda: host.read("Brand"))
    assert (heard, played, [each.code for each in findings]) == (True, [b"words!"], ["player-failed"])
