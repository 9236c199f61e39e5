import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from app.glass import coupling
from app.glass.steps import unit_steps
from app.glass.unit import UnitQuestion, analyse_unit
from app.inputs.problems import Refusal
from app.plate.outline import Outline
from tests.plate.panes import carried
from tests.tools import assert_steps_add_up

panes = st.sampled_from(["3", "4", "6T", "10", "44.2", "64.1"])
cavities = st.sampled_from(["6", "12", "18"])
units = st.fixed_dictionaries(
    {
        "width_mm": st.integers(200, 3000),
        "height_mm": st.integers(200, 3000),
        "makeup": (st.tuples(panes, cavities, panes) | st.tuples(panes, cavities, panes, cavities, panes)).map(
            "-".join
        ),
        "outside_kpa": st.floats(-3, 3),
        "inside_kpa": st.floats(-1, 1),
        "isochore_kpa": st.floats(-16, 16),
        "shear_transfer": st.sampled_from([0, 0.3]),
        "analysis": st.sampled_from(["nonlinear", "linear"]),
    }
)


def analysed(fields):
    try:
        return analyse_unit(UnitQuestion(**fields))
    except Refusal as refusal:
        assert refusal.problems[0].code != "not_converged"
        assume(False)


@given(units)
def test_the_pane_loads_add_up_and_the_steps_show_the_gas_law_met(fields):
    unit = analysed(fields)
    assert sum(pane.load_kpa for pane in unit.panes) == pytest.approx(
        fields["outside_kpa"] - fields["inside_kpa"], abs=1e-9
    )
    assert_steps_add_up(unit_steps(unit))


@given(units)
def test_turning_a_unit_round_mirrors_the_answer(fields):
    turned = fields | {"outside_kpa": fields["inside_kpa"], "inside_kpa": fields["outside_kpa"]}
    turned["makeup"] = "-".join(reversed(fields["makeup"].split("-")))
    ahead, behind = analysed(fields).panes, analysed(turned).panes[::-1]
    for one, other in zip(ahead, behind, strict=True):
        assert (one.stress_mpa, one.deflection_mm) == pytest.approx((other.stress_mpa, -other.deflection_mm), abs=1e-4)


@pytest.mark.parametrize("seed", range(20))
def test_every_unit_in_range_settles(seed):
    random = np.random.default_rng(seed)
    outline = Outline(*np.exp(random.uniform(np.log(50), np.log(6000), 2)))
    count = 2 + seed % 2
    applied = random.normal(size=(count, 2000)) * 10 ** random.uniform(-3, 1, (count, 2000))
    thickness = np.exp(random.uniform(np.log(2), np.log(25), (count, 2000)))
    gaps_mm = random.uniform(6, 40, (count - 1, 1))
    state = carried(outline, thickness, applied, gaps_mm=gaps_mm, isochore_kpa=random.uniform(-50, 50, 2000))
    assert not state.unsettled.any()
    assert not state.invalid.all()


def test_a_unit_that_does_not_settle_gives_no_number(monkeypatch):
    monkeypatch.setattr(coupling, "_ITERATIONS", 1)
    with pytest.raises(Refusal, match="not_converged"):
        analyse_unit(UnitQuestion(width_mm=1200, height_mm=1500, makeup="6-16-4", outside_kpa=2))


def test_panes_can_touch_away_from_the_centre():
    """A thin outer pane bulges flat, so its shoulders reach the thick one while the centre is still open."""
    state = carried(Outline(3000, 3000), [3, 15], 12, gaps_mm=6, isochore_kpa=-12.5)
    assert 6 + state.deflection_mm[1, 0] - state.deflection_mm[0, 0] > 6
    assert state.touching[0]
