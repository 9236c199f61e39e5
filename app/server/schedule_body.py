"""Reads the body of a schedule's request. A model may be larger than any other file, which its first bytes tell."""

import re

from fastapi import Request

from app.explain.message import msg
from app.ifc.step_file import HEAD_BYTES, MODEL_LIMIT_BYTES
from app.inputs.problems import Problem, TooLarge
from app.project_file.limits import limit_of
from app.server.reading import declared_length
from app.server.uploads import is_multipart
from app.tables.files.grid import FILE_LIMIT_BYTES

_FILE_PART = re.compile(rb'; name="?file\b[^\r]*\r\n(?:[^\r]+\r\n){0,8}\r\n')
_PART_HEADERS_BYTES = 4096
_TOO_LARGE = Problem(
    "",
    "too_large",
    msg(
        "The file is too large. A schedule may have {size} MB, and a model {model} MB.",
        size=FILE_LIMIT_BYTES // 2**20,
        model=MODEL_LIMIT_BYTES // 2**20,
    ),
)


async def read_schedule_body(request: Request, room_bytes: int) -> bytes:
    """`room_bytes` is for what a form has besides its file."""
    declared, body = declared_length(request), bytearray()
    limit_bytes = MODEL_LIMIT_BYTES + room_bytes
    start = None if is_multipart(request.headers.get("content-type", "")) else 0
    searched, known = 0, False
    if declared > limit_bytes:
        raise TooLarge(_TOO_LARGE)
    async for chunk in request.stream():
        body += chunk
        if start is None:
            found = _FILE_PART.search(body, max(searched - _PART_HEADERS_BYTES, 0))
            start, searched = found.end() if found else None, len(body)
        if not known and (
            len(body) > FILE_LIMIT_BYTES + room_bytes if start is None else len(body) >= start + HEAD_BYTES
        ):
            known = True
            limit_bytes = limit_of(b"" if start is None else bytes(body[start : start + HEAD_BYTES])) + room_bytes
        if max(declared, len(body)) > limit_bytes:
            raise TooLarge(_TOO_LARGE)
    return bytes(body)
