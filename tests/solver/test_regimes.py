import numpy as np
import pytest

from hsdash.model.tipping import branch_in_R0
from hsdash.scenario.presets import preset
from hsdash.solver.regimes import MAP_REGIMES, regime_map
from tests import oracle

TRAP = preset("tipping")


def borders_at(mapped, tax):
    """Each region's left and right edge at one tax, from left to right."""
    found = []
    for outline in mapped.outlines:
        half = len(outline.taxes) // 2
        heights = outline.taxes[:half]
        if heights[0] < tax <= heights[-1]:
            edges = (
                np.interp(tax, heights, side) for side in (outline.R0[:half], outline.R0[: half - 1 : -1])
            )
            found.append((*edges, MAP_REGIMES[outline.regime].text))
    return sorted(found)


@pytest.mark.parametrize("scenario", [TRAP, TRAP.changed({"delta": 0.05, "a": 4}), preset("waves")])
def test_borders_follow_the_folds_and_changes_of_stability_far_within_a_cell(scenario):
    mapped = regime_map(scenario.parameters, (0.5, 2.5), 0.3)
    cell = 2 / 60
    for tax in np.random.default_rng(0).uniform(0, 0.3, 25):
        branch = branch_in_R0(scenario.parameters, tax)
        exact = np.array([1.0, *(fold.x for fold in branch.folds), *branch.x[1:-1][np.diff(branch.stable)]])
        inner = [left for left, _, _ in borders_at(mapped, tax)[1:]]
        assert inner and all(np.abs(exact - border).min() < cell / 8 for border in inner)


def test_the_trap_has_two_states_between_its_known_folds():
    (two,) = (
        each
        for each in borders_at(regime_map(TRAP.parameters, (0.5, 2), 0.5), 0.25)
        if each[2] == "Two states"
    )
    assert two[:2] == pytest.approx((1.05194, 1.44962), abs=1e-3)


@pytest.mark.parametrize("seed", range(12))
def test_the_regions_fill_the_map_and_agree_with_its_cells(seed):
    p = oracle.random_parameters(np.random.default_rng(seed), corners=seed % 2)
    mapped = regime_map(p, (0, 3), 0.5)
    R0 = mapped.beta0 / p.gamma_r
    for tax, cells in zip(mapped.taxes[1:], mapped.cells[1:], strict=True):
        lefts, rights, names = zip(*borders_at(mapped, tax), strict=True)
        assert (R0[0], *rights) == pytest.approx((*lefts, R0[-1]))
        for x, regime in zip(R0, cells, strict=True):
            if np.abs(np.array([*lefts, R0[-1]]) - x).min() > 0.003 * (R0[-1] - R0[0]):
                assert names[np.searchsorted(rights, x)] == MAP_REGIMES[regime].text
