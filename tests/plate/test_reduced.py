import numpy as np
import pytest

from app.plate.outline import Outline, Shape, Supports
from app.plate.placement import Placement
from app.plate.reduced import SURELY_BALANCED
from app.plate.section import SOLID
from app.plate.solved import models_of
from tests.tools import seeds


def random_model(seed, random):
    width, height = (100 * 60 ** random.uniform(size=2)).round().tolist()
    if seed % 3 == 0:
        shape = [Shape.TRAPEZOID, Shape.GABLE][random.integers(2)]
        outline = Outline(width, height, shape=shape, low_side_mm=round(height * random.uniform(0.1, 0.9)))
        return next(models_of(Placement(outline), SOLID)).model
    outline = Outline(width, height, list(Supports)[random.integers(4)])
    x, y = random.uniform(25, width - 25), random.uniform(25, height - 25)
    return next(models_of(Placement.point(outline, x, y) if seed % 3 == 1 else Placement.line(outline, y), SOLID)).model


@pytest.mark.parametrize("seed", seeds(12, 300))
def test_a_sag_too_small_to_be_checked_is_in_balance_in_the_full_plate(seed):
    random = np.random.default_rng(seed)
    model = random_model(seed, random)
    loads = random.normal(size=(30, len(model.patterns))) / np.abs(model.sags(model.patterns))
    loads *= SURELY_BALANCED / np.abs(model.sags(model.linear(loads)))[:, None]
    states, unsettled = model.solve(loads)
    assert not unsettled.any()
    assert np.linalg.norm(model.modes.missed(model.plate, states), axis=1).max() < model.tier.most_missed
