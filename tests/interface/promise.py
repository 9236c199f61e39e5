"""What has been released, as data: the OpenAPI document, other names, and the answers to a set of requests.

These records show only that nothing has changed; that the answers are right is for the other tests to show.
After adding to the interface, or correcting a wrong result, run `python -m tests.interface.promise` and read the diff.
It refuses to record a release that removes or narrows anything.
"""

import ast
import json
import re
import sys
from pathlib import Path

from fastapi.testclient import TestClient

import app
from app.cli import parser
from app.listing.columns import COLUMNS
from app.locales.translator import LANGUAGES, translator
from app.main import create_app
from app.settings import Settings
from app.tables.columns.meanings import ROLES
from tests.interface.breaks import api_breaks
from tests.project.samples import FOLDER, SAMPLES
from tests.tools import text_of

HERE = Path(__file__).parent
SIDES = {"width_mm": 1200, "height_mm": 1500}
SITE = {"terrain": "II", "building_height_m": 20}
ROOF = {"surface": "monopitch_roof", "pitch_deg": 20, "ground_snow_kpa": 2.5, "zone": "F_up", "wind_direction_deg": 90}
REQUESTS = [
    ("/api/v1/rt/thickness?steps=true", {"width_mm": 2000, "height_mm": 1000, "elevation_m": 35, "glazing": "single"}),
    (
        "/api/v1/rt/thickness?lang=fi",
        {
            "width_mm": "28 cm",
            "height_mm": 1100,
            "elevation_m": 0,
            "glazing": "2K",
            "exposure": "coastal",
            "rounding": "card",
        },
    ),
    ("/api/v1/rt/thickness", {"width_mm": 6000, "height_mm": 6000, "elevation_m": 200, "glazing": "triple"}),
    ("/api/v1/rt/thickness", {"width_mm": 1.2, "height_mm": "1,200", "glazing": "x", "other": 1}),
    (
        "/api/v1/rt/module-table?glazing=double&exposure=coastal&elevation_m=9&rounding=strict&widths=14.4,30&heights=4&format=json",
        None,
    ),
    ("/api/v1/plate", SIDES | {"thickness_mm": 4, "pressure_kpa": -1.5}),
    ("/api/v1/plate", SIDES | {"thickness_mm": 1, "pressure_kpa": 9, "analysis": "linear"}),
    (
        "/api/v1/unit",
        SIDES
        | {"makeup": "6T-16-4-16-44.2", "outside_kpa": 1, "inside_kpa": 0.2, "isochore_kpa": -5, "shear_transfer": 0.3},
    ),
    (
        "/api/v1/wind",
        SITE
        | {
            "area_m2": 3,
            "surface": "duopitch_roof",
            "pitch_deg": 22,
            "basic_wind_speed_m_s": 26,
            "orography_factor": 1.1,
        },
    ),
    ("/api/v1/en16612/check", SIDES | SITE | {"makeup": "4-16-4", "sill_height_mm": 100}),
    (
        "/api/v1/en16612/check",
        SIDES
        | {
            "makeup": "66.2",
            "wind_pressure_kpa": 0,
            "wind_suction_kpa": 2,
            "consequence_class": "CC3",
            "wind_duration": "gust",
            "interlayer_family": 2,
        },
    ),
    ("/api/v1/en16612/size", SIDES | SITE | ROOF | {"glazing": "double", "cavity_mm": 12, "altitude_change_m": 300}),
    (
        "/api/v1/schedules?method=en16612&terrain=0&building_height_m=9",
        [SIDES | {"id": "A", "quantity": 2, "glazing": "1K"}],
    ),
    (
        "/api/v1/windows",
        SITE
        | {"id": "F2", "type": "MSE", "size": "12x21", "rows_mm": [600, 1500], "sill_height_mm": 200}
        | {"fall_height_m": 6, "lights": [{"number": 2, "outside_glass": "toughened"}]},
    ),
    (
        "/api/v1/projects",
        {"format": "lasimitta-project", "version": 1, "defaults": SITE}
        | {"windows": [{"id": "F1", "type": "MSE", "size": "12x14", "quantity": 36}, {"size": "12y14"}]},
    ),
    ("/api/v1/en16612/size", SIDES | {"use": "door", "indoors": True, "glazing": "single", "supports": "four"}),
    *(
        (f"/api/v1/schedules{'?elevation_m=20' * bool(SAMPLES[name][0])}", name)
        for name in ("finnish-excel.csv", "modules.csv", "bad-rows.csv")
    ),
]
LINKS = [
    "/?width_mm=1030&height_mm=1330&elevation_m=20&glazing=single&exposure=normal&rounding=card&lang=fi",
    "/?size=18x21&elevation_m=20&glazing=double&lang=en",
    "/?size_in=modules&width_mm=1&height_mm=1&size=18x21&elevation_m=20&glazing=single&project=A&designer=B&date=C&lang=sv",
    "/module-table?glazing=triple&exposure=coastal&elevation_m=50&rounding=strict&widths=12,24&heights=4,21&lang=en",
    "/plate?width_mm=1200&height_mm=1500&thickness_mm=4&pressure_kpa=-1&analysis=linear&lang=en",
    "/plate?subject=unit&width_mm=1200&height_mm=1500&thickness_mm=4&makeup=6-16-4&outside_kpa=1&isochore_kpa=8&lang=en",
    "/en16612?width_mm=1200&height_mm=1500&glazing=double&building_height_m=20&terrain=0&carried=1&lang=en",
    "/en16612?width_mm=900&height_mm=900&makeup=44.2&wind_from=direct&terrain=II&wind_pressure_kpa=1&wind_suction_kpa=2&lang=en",
    "/report/rt.pdf?size=18x21&elevation_m=20&glazing=double",
    "/report/en16612.pdf?width_mm=1200&height_mm=1500&glazing=double&building_height_m=20&terrain=0",
    "/en16612?size=6x12&glazing=double&outer_glazing=single&terrain=III&building_height_m=6&small_unit_rule=true&prefer=cost",
    "/module-table?method=en16612&glazing=double&terrain=II&building_height_m=9&widths=6,12&heights=4,21",
    "/stock",
    "/en16612?glass_is=low_window&width_mm=900&height_mm=2000&glazing=double&fall_height_m=9&terrain=II&building_height_m=12",
    "/en16612?glass_is=railing&supports=four&width_mm=1200&height_mm=1000&terrain=II&building_height_m=12",
    "/en16612?use=door&size=9x21&glazing=triple&terrain=II&building_height_m=12",
    "/en16612?type=MSE&size=12x21&rows_mm=6%2B15&sill_height_mm=200&fall_height_m=6&terrain=II&building_height_m=12",
    "/schedule?method=en16612",
    "/schedule/example.xlsx",
    "/docs",
    "/metrics",
]
# Which argument of these is a code.
_CODE_IN = {"Notice": ("notice", 0), "Demand": ("notice", 2), "BadValue": ("error", 0), "Problem": ("error", 1)}
# Wording may change, and so may the version.
UNPROMISED = {"message", "msg", "label", "heading", "formula", "substituted", "source", "version"}


def names():
    """Codes, command flags, settings and schedule columns."""
    codes = set()
    for file in Path(app.__file__).parent.rglob("*.py"):
        tree = ast.parse(file.read_bytes())
        named = {node.targets[0].id: node.value for node in tree.body if _is_constant(node)}
        for node in ast.walk(tree):
            kind = getattr(getattr(node, "func", None), "id", "")
            sort, place = _CODE_IN.get(kind, (None, 0))
            code = node.args[place] if sort else None
            if isinstance(code := named.get(getattr(code, "id", None), code), ast.Constant):
                codes.add(f"{sort} {code.value}")
    commands = next(action for action in parser()._actions if action.dest == "command").choices
    flags = {
        f"lasimitta {command} {flag} {choice}".strip()
        for command, own in commands.items()
        for action in own._actions
        for flag in action.option_strings
        for choice in action.choices or [""]
    }
    labels = (translator(language)(column.label) for column in COLUMNS for language in LANGUAGES)
    results = {f"result column {heading}" for heading in (*(column.name for column in COLUMNS), *labels)}
    settings = {f"LASIMITTA_{name.upper()}" for name in Settings.model_fields}
    return sorted(codes | flags | results | settings | {f"column {role}" for role in ROLES})


def _is_constant(node):
    return isinstance(node, ast.Assign) and isinstance(node.targets[0], ast.Name)


def answer(client, path, body):
    content = (FOLDER / body).read_bytes() if isinstance(body, str) else None
    response = client.request("POST" if body else "GET", path, content=content, json=None if content else body)
    return {"status": response.status_code, "body": _promised(response.json())}


def shown(client, link):
    response = client.get(link)
    page = response.text if "html" in response.headers["content-type"] else ""
    figures = [text_of(page, name) for name in ("nominal", "stress", "deflection", "verdict-makeup")]
    figures += re.findall(r'<td class="band[^>]*><a [^>]*>(\d)', page)
    return {
        "status": response.status_code,
        "type": response.headers["content-type"].split(";")[0],
        "figures": list(filter(None, figures)),
    }


def _promised(value):
    if isinstance(value, dict):
        return {key: _promised(part) for key, part in value.items() if key not in UNPROMISED}
    if isinstance(value, float):
        return float(f"{value:.9g}")
    return list(map(_promised, value)) if isinstance(value, list) else value


def recorded(name):
    return json.loads((HERE / f"{name}.json").read_text("utf-8"))


def _record():
    with TestClient(create_app(Settings())) as client:
        document = client.get("/openapi.json").json()
        if broken := [*api_breaks(recorded("openapi"), document), *sorted(set(recorded("names")) - set(names()))]:
            sys.exit("\n".join(["This would break the released interface:", *broken]))
        answers = [{"path": path, "request": body, "answer": answer(client, path, body)} for path, body in REQUESTS]
        pages = [{"link": link, "shown": shown(client, link)} for link in LINKS]
    for name, content in {"openapi": document, "names": names()}.items():
        (HERE / f"{name}.json").write_text(json.dumps(content, indent=1, ensure_ascii=False) + "\n", "utf-8")
    for name, rows in {"answers": answers, "pages": pages}.items():
        lines = ",\n".join(json.dumps(row, ensure_ascii=False) for row in rows)
        (HERE / f"{name}.json").write_text(f"[\n{lines}\n]\n", "utf-8")


if __name__ == "__main__":
    _record()
