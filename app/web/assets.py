"""Static files, at addresses that change with their content so that browsers may keep them for good."""

from functools import cache
from hashlib import sha256
from importlib.util import find_spec
from pathlib import Path

from fastapi import APIRouter, HTTPException, Request, Response

from app.folders import folder
from app.web.idle_fields import style_sheet

router = APIRouter(include_in_schema=False)

_GENERATED = "idle-fields.css"
_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


@cache
def _files() -> dict[str, Path]:
    swagger = find_spec("fastapi_offline")
    assert swagger and swagger.origin
    folders = (folder("static"), Path(swagger.origin).parent / "static")
    found = {file.relative_to(each).as_posix(): file for each in folders for file in each.rglob("*")}
    return {name: file for name, file in sorted(found.items()) if file.suffix in _TYPES}


@cache
def _content(name: str) -> bytes:
    return style_sheet().encode() if name == _GENERATED else _files()[name].read_bytes()


@cache
def _version(name: str) -> str:
    """A hash of a file's content. A folder's modules import one another by relative addresses, so they share one."""
    within, _, _ = name.rpartition("/")
    together = [each for each in _files() if each.startswith(f"{within}/")] if within else [name]
    return sha256(b"".join(map(_content, together))).hexdigest()[:12]


def asset_path(name: str) -> str:
    return f"/static/{_version(name)}/{name}"


@router.get("/static/{version}/{name:path}")
async def asset(request: Request) -> Response:
    # As arguments, these would have FastAPI import pydantic.v1 at start-up.
    version, name = request.path_params["version"], request.path_params["name"]
    if name not in _files() and name != _GENERATED:
        raise HTTPException(404)
    # During an upgrade a page from one replica may ask another for its files: answer, but do not let that be kept.
    caching = "public, max-age=31536000, immutable" if version == _version(name) else "no-store"
    return Response(_content(name), media_type=_TYPES[Path(name).suffix], headers={"Cache-Control": caching})
