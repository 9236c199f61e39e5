"""`python -m tools.plate.table_errors` prints how far the tables are from the solver, on random panes."""

import numpy as np

from app.glass.carrying import TINY, carry, read
from app.glass.concentrated import Trials
from app.plate.lookup import Analysis
from app.plate.material import Array
from app.plate.placement import Placement
from app.plate.plates import Plates
from app.plate.section import Section, Sections
from app.plate.table_kinds import KINDS, Kind
from tools.plate.generate_tables import measures_at, placement_at

_PANES = 20  # of each kind
_LAMINATES = [((h, h), 0.76) for h in (3, 4, 5, 6, 8)] + [((3, 3), 0.38), ((10, 10), 1.52), ((6, 4), 0.76)]
_SAGS = np.array([0.05, 0.5, 1.5, 3, 5])  # by linear theory, in thicknesses of all the glass


def errors(kind: Kind, seed: int) -> tuple[Array, Array]:
    """Of a solid pane and of a laminate at a random place in a table: [stress or deflection, load], as shares."""
    random = np.random.default_rng([seed, *kind.name.encode()])
    # The middle of the range holds the panes of buildings.
    at = {axis.measure: measures_at(axis, [random.triangular(0, 0.5, 1)])[0] for axis in KINDS[kind]}
    plies_mm, foil_mm = _LAMINATES[random.integers(len(_LAMINATES))]
    laminate = Section(plies_mm, foil_mm, 0.1 * 2000 ** random.uniform())
    placement, sags = placement_at(kind, at), _SAGS * random.uniform(0.7, 1.4)
    sealed = kind.mixed and seed % 2 == 0
    return _errors(placement, Section((6,)), sags, sealed), _errors(placement, laminate, sags, sealed)


def _errors(placement: Placement, section: Section, sags: Array, sealed: bool) -> Array:
    sections, none = Sections([Section((4,)), section]), np.zeros(len(sags))

    def trials(loads: Array, panes: int) -> Trials:
        picks = np.broadcast_to(np.array([[0], [1]])[-panes:], (2, panes, len(sags)))
        applied_kpa = np.tile(none if placement.patches else loads, (panes, 1))
        return Trials(none.astype(np.intp), picks, np.full((panes - 1, len(sags)), 30.0), applied_kpa, none, -loads)

    tables, exact = (Plates([placement], sections, Analysis.NONLINEAR, exact) for exact in (False, True))
    per_load_mm = np.abs(carry(tables, trials(none + TINY, 1)).deflection_mm[0]) / TINY
    asked = trials(sags * section.glass_mm / per_load_mm, 1 + sealed)
    (found, unsure), solved = read(tables, asked), carry(exact, asked)
    shares = found.stress_mpa[-1] / solved.stress_mpa[-1], np.abs(found.deflection_mm[-1] / solved.deflection_mm[-1])
    return np.asarray(np.array(shares)[:, ~(unsure | found.invalid | solved.invalid)] - 1)


def main() -> None:
    each = [errors(kind, seed) for kind in KINDS for seed in range(_PANES)]
    print("| | figures | least | 1 in 100 below | 1 in 100 above | most |\n|---|---|---|---|---|---|")
    for glass, found in zip(("solid", "laminate"), map(np.hstack, zip(*each, strict=True)), strict=True):
        for quantity, shares in zip(("stress", "deflection"), found, strict=True):
            figures = " | ".join(f"{100 * share:+.1f} %" for share in np.percentile(shares, [0, 1, 99, 100]))
            print(f"| {glass}, {quantity} | {len(shares)} | {figures} |")


if __name__ == "__main__":
    main()
