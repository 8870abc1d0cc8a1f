"""What transport wraps around an alarm: a mail, HTML, XML or a form."""

from __future__ import annotations

import html
import quopri
import re
from collections import Counter
from email import message_from_bytes
from email.errors import MessageError
from email.header import decode_header
from typing import Any, NamedTuple
from urllib.parse import parse_qsl
from xml.etree import ElementTree

from hostspecs import Unsaid
from hostspecs.files import decode

from .labels import role_of
from .shapes import is_urgent
from .values import MAX_DEPTH, MAX_TEXT, Value, from_object

_BODIES = ("text/plain", "text/html")

_KEY = r"[\w.%\[\]-]{1,80}"
_FORM = re.compile(
    rf"(?:\S{{0,200}}\?)?((?:{_KEY}=[^&\n=]*(?:&{_KEY}=[^&\n]*)+&?)|{_KEY}=[^\s&=;|]*[+%][^\s&=;|]*|[a-z_]+=\w+)"
)
_HEADER = re.compile(
    r"^(?:from|to|subject|date|received|return-path|mime-version|content-[\w-]+):", re.I | re.M
)
_QUOTED = re.compile(r"[a-z]=[C-F][0-9A-F]")
# Quoted-printable text has no other equals sign.
_NOT_QUOTED = re.compile(r"=(?![0-9A-F]{2}|\s*$)", re.M)
_HTML = re.compile(r"<(?:!doctype html|html|form|input|t[dh]|br|p|div|dl|ul)[ />]|\A<body", re.I)
_EMPHASIS = re.compile(r"</?(?:b|i|u|em|strong)>")
_WEB_PAGE = re.compile(r"<(?:title|form|script)\b", re.I)
_HTML_RULES = (
    (r"<(?:style|script|title)\b[^<]*", ""),
    (r"</th>\s{0,99}<th\b[^<>]{0,500}>", "\t"),
    (
        r":?\s{0,99}(?:</[a-z]{1,9}>\s{0,99}){0,3}</(?:t[dh]|dt)>\s{0,99}<(?:t[dh]|dd)\b[^<>]{0,500}>\s{0,99}",
        ": ",
    ),
    (r"<(?:br|/p|/div|/tr|/li|/dd|/caption|/?h[1-6]|/?table)\b[^<>]{0,500}>", "\n"),
    (r"</?[!?a-z][^<>]{0,500}>", ""),
)


class Opened(NamedTuple):
    """The ``content`` is text, or the values of XML or a form."""

    content: str | Value
    subject: str = ""
    unsaid: tuple[Unsaid, ...] = ()
    is_web_page: bool = False
    damage: str = ""


def opened(text: str) -> Opened:
    text = text.strip()
    if len(_HEADER.findall(text.partition("\n\n")[0])) > 1:
        subject, body, unsaid = _mail(text)
        return _body(body)._replace(subject=subject, unsaid=unsaid, is_web_page=False)
    is_quoted = "=C3=" in text or (_QUOTED.search(text) and not _NOT_QUOTED.search(text))
    return _body(_unquoted(text) if is_quoted and not _FORM.fullmatch(text.replace("=3D", "")) else text)


def _body(text: str) -> Opened:
    if form := _FORM.fullmatch(text):
        return Opened(_form(form[1]))
    # A mail may hold JSON.
    if text.startswith("{") and (values := from_object({"": text}).parts[0]).parts:
        return Opened(values)
    return _markup(text)


def _markup(text: str) -> Opened:
    is_xml = text.startswith("<?xml") and "<html" not in text
    if is_xml or not _HTML.search(text):
        values, damage = _xml(text) if text.startswith("<") else (Value(""), "")
        return Opened(values, damage=damage) if values.parts or is_xml else Opened(_EMPHASIS.sub("", text))
    plain = text[:MAX_TEXT]
    for pattern, replacement in _HTML_RULES:
        plain = re.sub(pattern, replacement, plain, flags=re.I)
    return Opened(html.unescape(plain).replace("\xa0", " "), is_web_page=bool(_WEB_PAGE.search(text)))


def _form(text: str) -> Value:
    """A key such as ``vehicle[0][name]`` is PHP's way of writing a path."""
    try:
        fields = parse_qsl(text, errors="strict")
    except UnicodeError:
        fields = parse_qsl(text, encoding="cp1252")
    form = Value("")
    entries: dict[tuple[str, ...], Value] = {(): form}
    for key, value in fields:
        # An index stays with the name before it, so that each entry of a list is a value of its own.
        *steps, last = re.findall(r"[^\[\]]+(?:\]?\[[0-9]*\])*", key) or [""]
        for length in range(1, len(steps) + 1):
            if (path := tuple(steps[:length])) not in entries:
                label, index = _without_index(path[-1])
                entries[path] = Value(label, is_listed=index)
                entries[path[:-1]].parts.append(entries[path])
        label, index = _without_index(last)
        content: Any = [value] if index else value
        entries[tuple(steps)].parts += from_object({label: content}).parts
    return form


def _without_index(step: str) -> tuple[str, bool]:
    return re.split(r"[\[\]]", step)[0], step.endswith("]")


def _mail(text: str) -> tuple[str, str, tuple[Unsaid, ...]]:
    """The subject, the body without its signature, and what is left out."""
    # The first line of a part of a mail is its boundary.
    if boundary := re.match(r"--(\S{1,70})\n", text):
        text = f'Content-Type: multipart/mixed; boundary="{boundary[1]}"\n\n{text}'
    try:
        mail = message_from_bytes(text[:MAX_TEXT].encode(errors="replace"))
        parts = (part for kind in _BODIES for part in mail.walk() if part.get_content_type() == kind)
        data = next(parts, mail).get_payload(decode=True)
        body = decode(data) if isinstance(data, bytes) else ""
        words = decode_header(mail.get("Subject", ""))
        subject = "".join(decode(word) if isinstance(word, bytes) else word for word, _ in words)
    except (ValueError, RecursionError, MessageError):
        return "", text.partition("\n\n")[2], ()
    body, _, signature = body.partition("\n-- \n")
    if is_urgent(signature):
        body, signature = f"{body}\n{signature}", ""
    unsaid = [Unsaid(header, "machine") for header in mail if header.lower() != "subject"]
    unsaid += [Unsaid("--", "private")] if signature.strip() else []
    return " ".join(subject.split()), body.strip(), tuple(unsaid)


def _unquoted(text: str) -> str:
    try:
        return decode(quopri.decodestring(text.encode()))
    except UnicodeError:
        return text


def _xml(text: str) -> tuple[Value, str]:
    """The values before any damage, and what the damage is. A file that defines entities gives nothing."""
    parser: ElementTree.XMLPullParser[Any] = ElementTree.XMLPullParser(["start", "end"])
    root, is_whole, damage = None, False, "the end is missing"
    if "<![CDATA[" not in text:
        text = re.sub(r"&(?!#?\w{1,8};)", "&amp;", text)
    try:
        parser.feed("" if "<!ENTITY" in text else text)
        for event in parser.read_events():
            root = event[-1] if root is None else root
            is_whole = event[0] == "end" and event[-1] is root
    except (ElementTree.ParseError, ValueError) as cause:
        damage = str(cause)
    if not isinstance(root, ElementTree.Element):
        return Value(""), ""
    value = _element(root, MAX_DEPTH)
    if role_of(value.label) == "error" or (
        not value.parts and (text.startswith("<?xml") or not value.text) and is_whole
    ):
        value = Value("", parts=[value])
    return value, "" if is_whole else damage


def _element(element: ElementTree.Element, depth: int, is_repeated: bool = False) -> Value:
    """Attributes count as parts, like the elements within."""
    counts = Counter(child.tag for child in element)
    parts = [Value(name.rpartition("}")[2], text) for name, text in element.items() if text.strip()]
    parts += [_element(child, depth - 1, counts[child.tag] > 1) for child in element if depth]
    text = " ".join(filter(str.strip, [element.text or "", *(child.tail or "" for child in element)]))
    label = element.tag.rpartition("}")[2]
    return Value(label, text[:MAX_TEXT], parts, is_listed=is_repeated or not (text or parts))
