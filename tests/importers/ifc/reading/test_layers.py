"""A window drawn open has the panes that it has when shut. The sizes and levels are those that each test draws."""

import math
from dataclasses import astuple
from itertools import accumulate, pairwise

import numpy as np
import pytest

from app.importers.ifc.settling import settle
from app.importers.ifc.survey import Guess
from app.project.project import Project
from benchmarks.sample_models import box, house
from tests.importers.ifc.drafts import begun, surveyed

SILL_M, RAIL_M = 0.3, 0.05
LEFT, RIGHT, UPPER = (0, 0, 0.9, 1.2), (0.9, 0, 1.8, 1.2), (0, 1.2, 0.9, 2.4)


def sash(place, slid=(0, 0), track=0, hinge=None, angle_deg=0):
    """Its corners when shut; then its origin, and the directions of its width and its height as it is drawn."""
    x0, z0, x1, z1 = place
    origin, along, up = (
        np.array([x0 + slid[0], track, z0 + slid[1]], float),
        np.array([1.0, 0, 0]),
        np.array([0, 0, 1.0]),
    )
    cos, sin = math.cos(math.radians(angle_deg)), math.sin(math.radians(angle_deg))
    if hinge in ("left", "right"):
        along = np.array([cos, sin, 0])
        origin += (hinge == "right") * (x1 - x0) * (np.array([1, 0, 0]) - along)
    elif hinge:
        up = np.array([0, sin, cos])
        origin += {"bottom": 0, "pivot": 0.5, "top": 1}[hinge] * (z1 - z0) * (np.array([0, 0, 1]) - up)
    return place, origin, along, up


def window(*sashes, style="glass", layers=1, framed=True, kind="Window", pitch_deg=None, more=lambda draft: []):
    """Each sash has rails of 50 mm round its glass. The frame goes round them all, as they are when shut."""
    draft, solids = begun(), []
    house(draft)
    for (x0, z0, x1, z1), origin, along, up in sashes:
        glass, normal = box(RAIL_M, RAIL_M, x1 - x0 - RAIL_M, z1 - z0 - RAIL_M), np.cross(along, up)
        parts = [(glass, 0.004, 0.008 * layer, (), style) for layer in range(layers)]
        parts += [(box(0, 0, x1 - x0, z1 - z0), 0.04, -0.01, glass, "opaque")] * framed
        for ring, thickness, depth, hole, look in parts:
            axes = draft._axes(origin + depth * normal, along, normal)
            solids.append(draft._styled(draft._prism(ring, thickness, axes, hole), look))
    width, height = (max(place[index] for place, *_ in sashes) for index in (2, 3))
    if framed:
        frame = draft._upright(box(-0.06, -0.06, width + 0.06, height + 0.06), -0.06, 0.16, box(0, 0, width, height))
        solids.append(draft._styled(frame, "opaque"))
    pitch = math.radians(90 if pitch_deg is None else pitch_deg)
    at = (4.5, 0.15, SILL_M) if pitch_deg is None else (5, 4, 6.3)
    place = draft._placed(at, up=(0, math.cos(pitch), math.sin(pitch)))
    draft._filling(kind, place, draft._shape([*solids, *more(draft)]), "W", [None, None])
    return surveyed(draft)


def panes(survey):
    """Each one's size, tilt and facade, and the middle of it to the nearest 150 mm."""

    def middle(ring):
        return (round(0.15 * round(each / 0.15), 2) for each in np.mean(ring, axis=0).tolist())

    return sorted((*astuple(each.cut)[:2], each.tilt_deg, each.side, *middle(each.ring)) for each in survey.panes)


def in_doubt(survey):
    return any(Guess.OPEN_SASHES in each.guesses for each in survey.panes)


FIRST, BESIDE, ABOVE = ((800, 1100, 90, 0, x, z) for x, z in ((4.95, 0.9), (5.85, 0.9), (4.95, 2.1)))


@pytest.mark.parametrize(("style", "layers"), [("glass", 1), ("glass", 3), ("unstyled", 1)])
@pytest.mark.parametrize("share", [0.3, 0.85, 1])
def test_a_slid_sash_goes_back_to_its_gap(share, style, layers):
    sideways = window(sash(LEFT), sash(RIGHT, (-0.9 * share, 0), 0.05), style=style, layers=layers)
    upwards = window(sash(LEFT, (0, 1.2 * share), 0.05), sash(UPPER), style=style, layers=layers)
    assert (panes(sideways), panes(upwards)) == ([FIRST, BESIDE], [FIRST, ABOVE])
    assert in_doubt(sideways) == in_doubt(upwards) == (share == 1)


def test_both_sashes_may_be_slid():
    assert panes(window(sash(LEFT, (0, 0.5), 0.05), sash(UPPER, (0, -0.4)))) == [FIRST, ABOVE]


def test_sheets_out_of_line_with_no_frame_are_a_doubt_that_settles_either_way():
    survey = window(sash(LEFT), sash(RIGHT, (-0.75, 0), 0.05), framed=False)
    found = [settle(survey, told, Project(), False) for told in ({}, {"open_sashes": "layers"})]
    assert [(len(settled.panes), [each.lines for each in doubts]) for settled, doubts in found] == [
        (2, [{1, 2}]),
        (1, []),
    ]


@pytest.mark.parametrize("style", ["glass", "unstyled"])
@pytest.mark.parametrize(
    ("hinge", "angle_deg"),
    [
        ("left", 10),
        ("left", 45),
        ("left", 90),
        ("right", 90),
        ("right", -60),
        ("top", 30),
        ("bottom", 12),
        ("pivot", 40),
    ],
)
def test_a_turned_sash_is_shut(hinge, angle_deg, style):
    turned = sash(LEFT, hinge=hinge, angle_deg=angle_deg)
    assert panes(window(turned, style=style)) == [FIRST]
    assert panes(window(turned, sash(RIGHT), style=style, layers=2)) == [FIRST, BESIDE]


@pytest.mark.parametrize("style", ["glass", "unstyled"])
@pytest.mark.parametrize(
    ("height_m", "leaves"),
    [
        (0.9, [(0.3, "left", 90)]),
        (1.2, [(0.3, None, 0), (0.25, "left", 90)]),
        (0.3, [(0.6, "pivot", 92), (0.6, None, 0)]),
        (0.3, [(0.9, "top", 120)]),
        (0.25, [(0.9, "right", -150)]),
        (0.9, [(0.3, "right", -150), (0.4, None, 0)]),
        (0.9, [(0.25, "right", -60), (0.35, None, 0), (0.45, "left", 30)]),
        (1.2, [(0.4, "right", 120), (0.4, "bottom", -10), (0.6, None, 0)]),
        (0.9, [(0.35, None, 0), (0.3, "right", -92), (0.6, "bottom", 92)]),
    ],
)
def test_narrow_sashes_that_are_wide_open_are_shut_each_in_its_own_place(height_m, leaves, style):
    edges = pairwise(accumulate((width_m for width_m, *_ in leaves), initial=0))
    places = [(left, 0, right, height_m) for left, right in edges]
    sashes = (sash(place, hinge=hinge, angle_deg=deg) for place, (_, hinge, deg) in zip(places, leaves, strict=True))
    found = sorted(window(*sashes, style=style, layers=2).panes, key=lambda each: min(each.ring))
    for pane, (left, _, right, top) in zip(found, places, strict=True):
        assert astuple(pane.cut)[:2] == pytest.approx((1000 * (right - left) - 100, 1000 * top - 100))
        assert (pane.tilt_deg, pane.side) == (90, 0)
        assert np.mean(pane.ring, axis=0) == pytest.approx((4.5 + (left + right) / 2, SILL_M + top / 2), abs=0.05)


def test_a_lining_is_not_turned_into_a_frame_that_has_no_glass():
    def reveal(draft):
        return [draft._prism(box(0, 0, 0.3, 1.2), 0.02, draft._axes((0.9, 0, 0), (0, 1, 0), (1, 0, 0)))]

    survey = window(sash(LEFT), sash(RIGHT, slid=(-0.9, 0)), style="unstyled", more=reveal)
    assert {astuple(each.cut)[:2] for each in survey.panes} == {(800, 1100)}


@pytest.mark.parametrize("angle_deg", [20, 90])
def test_both_leaves_of_a_door_may_be_open(angle_deg):
    leaves = sash(LEFT, hinge="left", angle_deg=angle_deg), sash(RIGHT, hinge="right", angle_deg=-angle_deg)
    assert panes(window(*leaves, kind="Door")) == [FIRST, BESIDE]


@pytest.mark.parametrize("pitch_deg", [0, 35])
def test_an_open_hatch_has_its_roofs_pitch(pitch_deg):
    [pane] = window(sash(LEFT, hinge="top", angle_deg=40), pitch_deg=pitch_deg).panes
    assert pane.tilt_deg == pitch_deg


def test_a_skylight_on_a_sloping_curb_keeps_its_own_pitch():
    def cheeks(draft):
        wedge = [(0, 0), (0, 1.2), (-1.2 * math.sin(math.radians(20)), 1.2 * math.cos(math.radians(20)))]
        return [draft._prism(wedge, 0.02, draft._axes((x, 0, 0), (0, 1, 0), (1, 0, 0))) for x in (-0.02, 0.9)]

    [pane] = window(sash(LEFT, hinge="bottom", angle_deg=-20), pitch_deg=0, more=cheeks).panes
    assert pane.tilt_deg == 20


def test_the_side_of_a_bay_is_no_open_sash():
    side = sash((0, 0, 0.6, 1.2), hinge="left", angle_deg=90)
    assert sorted(each.side for each in window(side, sash(LEFT)).panes) == [0, 3]


def test_a_coupled_windows_two_sashes_are_one_pane():
    survey = window(sash((0.03, 0.05, 0.87, 1.18), track=0.09), sash(LEFT))
    assert (panes(survey), in_doubt(survey)) == ([FIRST], False)
