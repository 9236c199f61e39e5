"""The tables against the reduced models, at places and for laminates that they were not made from."""

import numpy as np
import pytest

from app.glass.carrying import read
from app.plate.lookup import Analysis
from app.plate.outline import Outline, Shape, Supports
from app.plate.placement import Placement
from app.plate.section import Section
from app.plate.table_kinds import KINDS, Kind, Load
from app.plate.tables import FOLDER, table_of
from tests.plate.panes import carried
from tests.tools import seeds
from tools.plate.table_errors import errors

COUNT = 60
FIRST = [Kind(Supports.FOUR, Load.UNIFORM), Kind(Supports.FOUR, Load.LINE), Kind(Supports.FOOT, Load.UNIFORM)]


@pytest.mark.parametrize(
    ("kind", "seed"),
    [
        *(pytest.param(kind, 0, marks=() if kind in FIRST else pytest.mark.sweep) for kind in KINDS),
        *(pytest.param(kind, seed, marks=pytest.mark.soak) for kind in KINDS for seed in range(1, 10)),
    ],
)
def test_each_table_gives_what_is_solved(kind, seed):
    """The bounds are of solid glass, and of laminates."""
    bounds = ((-0.025, 0.22), (-0.07, 0.1)) if kind.family == Supports.CLAMPS else ((-0.025, 0.035), (-0.035, 0.1))
    for found, (lowest, highest) in zip(errors(kind, seed), bounds, strict=True):
        assert found.size
        assert lowest < found.min() <= found.max() < highest


@pytest.mark.parametrize("seed", seeds(4, 60))
def test_a_unit_that_is_read_is_the_unit_that_is_solved(seed):
    """The cavities are narrow and the weather is hard, so that some panes touch."""
    random = np.random.default_rng(seed)
    outline = Outline(*random.uniform((900, 1200), (2200, 2400)))
    y_mm = outline.height_mm * random.uniform(0.2, 0.8)
    placement = Placement.point(outline, outline.width_mm / 2, y_mm) if seed % 2 else Placement.line(outline, y_mm)
    loads = {
        "kpa": random.uniform(-0.5, 0.5, COUNT),
        "force": random.choice([-1, -1, 1], COUNT) * random.uniform(0.2, 1.5, COUNT),
        "panes": random.choice([4.0, 5, 6, 8], (3, COUNT)),
        "gaps_mm": random.choice([6.0, 12, 18], (2, COUNT)),
        "isochore_kpa": random.uniform(-8, 6, COUNT),
    }
    (found, unsure), solved = carried(placement, **loads, by=read), carried(placement, **loads, exact=True)
    assert (~unsure).sum() >= 10
    assert found.invalid[~unsure].tolist() == solved.invalid[~unsure].tolist()
    valid = ~unsure & ~found.invalid
    assert found.stress_mpa[:, valid] == pytest.approx(solved.stress_mpa[:, valid], rel=0.03, abs=0.1)
    assert np.abs(found.deflection_mm[:, valid]) == pytest.approx(
        np.abs(solved.deflection_mm[:, valid]), rel=0.015, abs=0.05
    )


@pytest.mark.parametrize("supports", [Supports.FOUR, Supports.TOP_FREE, Supports.LEFT_RIGHT, Supports.TOP_BOTTOM])
def test_past_its_reach_a_table_gives_less_than_the_truth_and_the_pane_is_solved(supports):
    """Sizing relies on it, to pass over glass that is far too thin without solving it."""
    asked = Placement.line(Outline(1270, 1030, supports), 600), [5]
    force = -np.geomspace(0.1, 200, COUNT)
    (found, unsure), solved = carried(*asked, force=force, by=read), carried(*asked, force=force, exact=True)
    assert 0 < solved.beyond_range.sum() < unsure.sum() < COUNT
    assert (found.stress_mpa < 1.02 * solved.stress_mpa)[:, ~solved.invalid].all()
    assert carried(*asked, force=force).beyond_range.tolist() == solved.beyond_range.tolist()


@pytest.mark.parametrize("supports", [Supports.FOUR, Supports.TOP_BOTTOM])
def test_a_line_right_beside_the_frame_is_read_too(supports):
    placement = Placement.line(Outline(1200, 1101, supports), 1100)
    (found, unsure), solved = carried(placement, [6], force=1, by=read), carried(placement, [6], force=1, exact=True)
    assert not unsure.any()
    assert found.stress_mpa == pytest.approx(solved.stress_mpa, abs=0.03)
    assert found.deflection_mm == pytest.approx(solved.deflection_mm, rel=0.02)


@pytest.mark.parametrize(
    "placement",
    [
        Placement.line(Outline(100, 2100), 1000),
        Placement.point(Outline(1200, 2100), 400, 1000),
        Placement.point(Outline(120, 120), 60, 60),
        Placement.line(Outline(4000, 400, Supports.TOP_FREE), 400),
        Placement.point(Outline(1100, 900, Supports.CLAMPS, clamp_inset_mm=180), 550, 300),
        Placement(Outline(1100, 900, Supports.CLAMPS, clamp_inset_mm=400)),
        Placement(Outline(1000, 1000, shape=Shape.GABLE, low_side_mm=10)),
    ],
)
def test_no_table_is_stretched_past_its_panes_and_places(placement):
    assert table_of(placement) is None


@pytest.mark.parametrize(
    "loads",
    [
        {"panes": [10], "force": 0.5, "kpa": 1},
        {"panes": [Section((12, 4), 0.76, 0.5)], "force": 0.5},
        {"panes": [Section((4, 4), 3.04, 0.5)], "force": 0.5},
    ],
)
@pytest.mark.parametrize("analysis", Analysis)
def test_an_odd_laminate_is_solved_and_so_is_a_free_edge_under_two_loads(loads, analysis):
    placement = Placement.line(Outline(1200, 1000, Supports.TOP_FREE), 1000)
    found, solved = (carried(placement, **loads, analysis=analysis, exact=exact) for exact in (False, True))
    assert found.stress_mpa == solved.stress_mpa > 5


def test_each_file_has_the_nodes_of_its_axes():
    assert {path.stem for path in FOLDER.iterdir()} == {kind.name for kind in KINDS}
    for kind, axes in KINDS.items():
        with np.load(FOLDER / f"{kind.name}.npz") as file:
            assert file["scales"].shape[:-1] == tuple(axis.nodes for axis in axes)
            assert file["waves"].shape[:-1] == tuple(axis.layered_nodes for axis in axes)
