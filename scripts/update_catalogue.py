"""Bring the German catalogue in step with the messages in the source. New ones are left to be translated.

python scripts/update_catalogue.py
"""

from pathlib import Path

from babel.messages import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).parent.parent
CATALOGUE = ROOT / "opta_plugins" / "locale" / "de" / "LC_MESSAGES" / "opta.po"
PACKAGES = ("hostspecs", "speech", "opta_plugins")


def templates() -> dict[str, str]:
    """Each message's template, with the first file that has it."""
    found: dict[str, str] = {}
    for package in PACKAGES:
        for file, _, template, _, _ in extract_from_dir(ROOT / package, keywords={"Message": None}):
            found.setdefault(str(template), f"{package}/{Path(file).as_posix()}")
    return found


def main() -> None:
    with CATALOGUE.open("rb") as file:
        german = {entry.id: entry.string for entry in read_po(file)}
    catalogue = Catalog(locale="de", charset="utf-8")
    for template, place in templates().items():
        catalogue.add(template, german.get(template, ""), locations=[(place, 0)]).flags.clear()
    with CATALOGUE.open("wb") as file:
        # Babel's own header would change with every run.
        file.write(
            b'msgid ""\nmsgstr ""\n"Language: de\\n"\n"Content-Type: text/plain; charset=utf-8\\n"\n\n'
        )
        write_po(file, catalogue, width=110, omit_header=True, include_lineno=False)
    print(sum(not entry.string for entry in catalogue if entry.id), "messages are not translated")


if __name__ == "__main__":
    main()
