"""Has the library parse a model: mends what exporters write wrongly, and refuses what was not read whole.

The library stops or skips without raising, so its log is read. Mending keeps every line's number.
"""

import re
from collections.abc import Iterator
from typing import Any

import ifcopenshell

from app.explain.message import Message, msg
from app.importers.ifc.step_file import COMMENT, DAMAGED, escaped, schema_of
from app.inputs.problems import Problem, Refusal, echo

_NOT_ASCII = re.compile(rb"[\x80-\xff]+")
_BACKSLASH = re.compile(
    rb"""\\(?:
        (?P<valid>\\ | X\\[0-9A-Fa-f]{2} | P[A-I]\\ | N\\ | S\\[ -&(-~]
            | X2\\(?:(?:[\r\n]*[0-9A-Fa-f]){4})+[\r\n]*\\X0\\ | X4\\(?:(?:[\r\n]*[0-9A-Fa-f]){8})+[\r\n]*\\X0\\)
        | (?P<empty>X[24]\\\\X0\\)
        | (?P<section>S\\'(?![,)])'??(?![,)']))
    )?""",
    re.VERBOSE,
)
_STAR = re.compile(rb"\*(?=\s*[,)])")
_ENTITY = re.compile(rb"=\s*(IFC\w+)\s*\(", re.IGNORECASE)
# Only these have derived attributes, which a star stands for.
_DERIVING = (b"IFCSIUNIT", b"IFCGEOMETRICREPRESENTATIONSUBCONTEXT", b"IFCORIENTEDEDGE", b"IFCMIRROREDPROFILEDEF")
_FURTHEST_STAR = 4096


def for_the_library(text: bytes) -> str:
    """A model's text, mended so that the library reads all of it.

    The library knows a schema by one name only, and drops letters such as ä unless they are escaped.
    """
    start, end, schema = schema_of(text)
    if text[start:end] != (named := f"FILE_SCHEMA(('{schema}'".encode()):
        text = text[:start] + named + b"\n" * text.count(b"\n", start, end) + text[end:]
    if begins := text.index(b"ISO-10303-21"):
        head, _, rest = text[begins:].partition(b";")
        text = head + b";" + b"\n" * text.count(b"\n", 0, begins) + rest
    text = _without_stray_stars(_with_valid_escapes(text))
    if not text.isascii():
        text = _NOT_ASCII.sub(lambda letters: escaped(_decoded(letters[0])).encode(), text)
    return text.replace(b"\0", b" ").decode("ascii")


def _with_valid_escapes(text: bytes) -> bytes:
    r"""Mends the backslashes: a lone one stands for itself, and an empty escape for nothing.

    >>> print(_with_valid_escapes(rb"'C:\temp\', 'a\\b \X2\00E4\X0\ \X2\\X0\.'").decode())
    'C:\\temp\\', 'a\\b \X2\00E4\X0\ .'
    """

    def mended(found: re.Match[bytes]) -> bytes:
        return {"valid": found[0], "empty": b"", "section": rb"\X\A7"}.get(found.lastgroup or "", b"\\\\")

    return _BACKSLASH.sub(mended, text)


def _without_stray_stars(text: bytes) -> bytes:
    """Puts $ where an exporter wrote * for a value that is left out, which keeps the element from being meshed."""

    def mended(star: re.Match[bytes]) -> bytes:
        at, entity = star.start(), None
        while not entity and (at := text.rfind(b"=", max(star.start() - _FURTHEST_STAR, 0), at)) >= 0:
            entity = _ENTITY.match(text, at)
        is_stray = entity and entity[1].upper() not in _DERIVING and text.count(b"'", at, star.start()) % 2 == 0
        return b"$" if is_stray else b"*"

    return _STAR.sub(mended, text)


def _decoded(letters: bytes) -> str:
    try:
        return letters.decode()
    except UnicodeDecodeError:
        return letters.decode("cp1252", "replace")


_DEFINITION = re.compile(rf"'[^']*+'|{COMMENT.decode()}|#([0-9]+)\s*=\s*(\w*)")
_BEGINS_A_LINE = re.compile(r"\n(?=#[0-9]+\s*=)")  # a wrapped line may begin with a reference
_OFFSET = re.compile(r"at offset ([0-9]+)")
_UNKNOWN_WORD = re.compile(r"Entity with name '(?!IFC\w+'|-?nan|-?inf).* at offset ([0-9]+)", re.IGNORECASE)
# What no answer may be given without. Other classes that the schema lacks are passed over.
_NEEDED = re.compile(r"IFC(?:WINDOW|DOOR|PLATE|CURTAINWALL|WALL|SLAB|ROOF|SPACE|BUILDINGSTOREY)(?:\w+CASE)?", re.I)
_ONLY_DESCRIBES = re.compile(r"#[0-9]+\s*=\s*IFC(?:PROPERTY|QUANTITY|ORGANIZATION|PERSON|POSTAL|CLASSIFICATION)", re.I)

_SYNTAX = msg("it breaks the syntax of an IFC file")


def parsed(text: str) -> Any:
    """The library's file of a mended text. Its lazy parsing is faster, but can misplace a damaged window."""
    ifcopenshell.get_log()  # reading empties it
    file = ifcopenshell.file.from_string(text)
    log = ifcopenshell.get_log()
    if file.good().value():
        if offsets := _OFFSET.findall(log):
            raise _refusal(text, int(offsets[-1]), _SYNTAX)
        raise Refusal(DAMAGED)
    numbers = file.entity_names()
    if "[error]" in log or "Overwriting" in log or len(numbers) != len(_BEGINS_A_LINE.findall(text)):
        first = min(_faults(text, log, set(numbers)), key=lambda fault: fault[0], default=None)
        if first:
            raise _refusal(text, *first)
    return file


def _faults(text: str, log: str, read: set[int]) -> Iterator[tuple[int, Message]]:
    """The offset and the cause of each place where the library lost something. It has `read` these numbers."""
    for offset in map(int, _UNKNOWN_WORD.findall(log)):
        if not _ONLY_DESCRIBES.match(_line_at(text, offset)):
            yield offset, _SYNTAX
    unknown = {name.upper() for name in re.findall(r"Entity with name '(IFC\w+)'", log, re.IGNORECASE)}
    first: dict[int, int] = {}
    before = 0
    for found in _DEFINITION.finditer(text):
        if found[1] is None:
            continue
        number, name, at = int(found[1]), found[2].upper(), found.start()
        if first.setdefault(number, at) != at and _line_at(text, at) != _line_at(text, first[number]):
            yield at, msg("the number #{number} is given to two entities", number=found[1])
        elif number not in read and name not in unknown:
            yield before if name.startswith("IFC") else at, _SYNTAX  # the entity before it has swallowed it
            return
        elif number not in read and _NEEDED.fullmatch(name):
            yield at, msg("the model's schema has no {name}", name=name)
        before = at


def _line_at(text: str, offset: int) -> str:
    end = text.find("\n", offset)
    return text[text.rfind("\n", 0, offset) + 1 : end if end >= 0 else None].strip()


def _refusal(text: str, offset: int, cause: Message) -> Refusal:
    """The refusal that quotes the line at an offset."""
    if cause is _SYNTAX:
        # A quote that is left open shows only at the next one.
        opened = text.rfind("'", 0, max(text.rfind("\n", 0, offset), 0))
        offset = opened if opened > 0 and _line_at(text, opened).count("'") % 2 else offset
    message = msg(
        "The model cannot be read whole. At line {line}, “{text}”, {cause}. Mend that line, or export it again.",
        line=str(max(text.count(end, 0, offset) for end in "\n\r") + 1),
        text=echo(_line_at(text, offset)),
        cause=cause,
    )
    return Refusal(Problem("file", DAMAGED.code, message))
