from opta_plugins.cli import main


def test_status(capsys):
    assert main(["status", "FL Pfuhl 40/1", "8", "--variant", "analogue"]) == 0
    assert capsys.readouterr().out == "Florian Pfuhl, vierzig, eins, Status acht, am Krankenhaus.\n"


def test_there_is_no_status_ten(capsys):
    assert main(["status", "FL Pfuhl 40/1", "10"]) == 1
    assert "0 to 9" in capsys.readouterr().err
