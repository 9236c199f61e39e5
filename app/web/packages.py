"""A maker's packages as choices on /en16612 and in the editor, and the sizes in which the chosen one is made."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from fastapi import APIRouter, Request, Response
from fastapi.responses import HTMLResponse

from app.en16612.outcome import takes_longer
from app.en16612.questions import CheckQuestion
from app.explain.message import INNER_SASH, OUTER_SASH, Message
from app.explain.verdict import VERDICT_NAMES, Verdict, first_of
from app.glass.catalogue import Package
from app.glass.stock import Stock
from app.inputs.numbers import as_typed
from app.inputs.text import parse_json
from app.project.fields import Method
from app.project.glass import MAKEUP_FIELDS, PACKAGE_FIELDS, SashName
from app.project.light import Light
from app.project.packages import every_package, listed_for
from app.project.project import Project
from app.project.ranges import Vary, ranges_of
from app.project.window_json import read_window
from app.server.exchange import query_of, stock_of
from app.server.threads import off_the_loop
from app.web.page import Page

router = APIRouter(include_in_schema=False)

_LONGEST_ADDRESS = 8000


@dataclass(frozen=True, slots=True)
class PackageChoice:
    package: Package
    verdict: Verdict
    is_in_use: bool
    sets: Mapping[str, str]  # the fields that choosing it fills or empties

    @property
    def said(self) -> Message:
        return VERDICT_NAMES[self.verdict]


def package_choices(lights: Sequence[Light], stock: Stock) -> list[tuple[Message | None, list[PackageChoice]]]:
    """For each sash, its name and its type's packages, each with the worst verdict that it has in these lights."""
    if not (maker := lights[0].resolved.maker):
        return []
    tried = every_package([each.resolved for each in lights], [each.chosen for each in lights], stock)
    verdicts: dict[SashName, dict[Package, list[Verdict]]] = {}
    for trial, verdict in (each for light, own in zip(lights, tried, strict=True) for each in light.verdicts_of(own)):
        if trial.package in listed_for(maker, trial.sash):
            verdicts.setdefault(trial.sash, {}).setdefault(trial.package, []).append(verdict)
    names = {"inner": INNER_SASH, "outer": OUTER_SASH} if "outer" in verdicts else {}
    return [
        (
            names.get(sash),
            [
                PackageChoice(
                    package,
                    first_of(own),
                    any(light.chosen.packages.get(sash) == package for light in lights),
                    {PACKAGE_FIELDS[sash]: package.code, MAKEUP_FIELDS[sash]: ""},
                )
                for package, own in by_package.items()
            ],
        )
        for sash, by_package in verdicts.items()
    ]


class RangesLink(NamedTuple):
    address: str
    is_slow: bool  # so that it is followed only on request


def ranges_link(lights: Sequence[Light], project: Project, page: Page) -> RangesLink | None:
    """The address of the sizes that a window's present packages allow. None while its words are in doubt."""
    first = lights[0]
    if project.method is Method.RT or any(not each.chosen.packages or each.resolved.remarks for each in lights):
        return None
    own = {each.number: dict(each.values) | {"opaque": each.opaque} for each in first.window.lights}
    for light in lights:
        codes = {PACKAGE_FIELDS[sash]: each.code for sash, each in light.chosen.packages.items()}
        own[light.number] = {**light.resolved.inherited, **own.get(light.number, {}), **codes}
    of_the_window = {name: text for name, text in first.resolved.inherited.items() if name not in first.values}
    for values in own.values():
        for name in of_the_window:
            values.pop(name, None)
    window = {**first.window.measured, **first.window.assumed, **of_the_window, **first.window.values}
    window["lights"] = [values | {"number": number} for number, values in own.items()]
    link = page.link("/ranges", window=json.dumps(window, default=as_typed, separators=(",", ":")))
    is_slow = any(isinstance(each.question, CheckQuestion) and takes_longer(each.question) for each in lights)
    return RangesLink(link, is_slow) if len(link) <= _LONGEST_ADDRESS else None


@router.get("/ranges")
async def ranges_page(request: Request) -> Response:
    asked = Page.of(request, "/ranges"), query_of(request).get("window", ""), stock_of(request)
    return HTMLResponse(await off_the_loop(request, _render, *asked))


def _render(page: Page, text: str, stock: Stock) -> str:
    project = read_window(parse_json(text.encode()))
    width, height = (ranges_of(project, vary, stock) for vary in (Vary.WIDTH, Vary.HEIGHT))
    is_clear = "width_mm" in project.windows[0].values
    names = ("clear_width_mm", "clear_height_mm") if is_clear else ("frame_width_mm", "frame_height_mm")
    sides = zip(names, (width.of_the_window, height.of_the_window), strict=True)
    return page.render("ranges.html", sides=sides, has_a_sill="sill_height_mm" in text)
