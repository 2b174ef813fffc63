"""A feature that nobody has heard of is refused by everything, or its loss is reported."""

import pytest

import solver
from solver import InputError, Instance
from solver.algorithms.auto import parts
from solver.algorithms.auto.plan import plan_for
from solver.algorithms.classic import prover
from solver.algorithms.general import rebuild
from solver.algorithms.registry import algorithms
from solver.bench.methods import PEERS, Method
from solver.bounds.quick import quick_bound
from solver.formats.writing import SHOP_FORMATS
from solver.model.rules.rows import Holds
from solver.model.shop import entries
from solver.model.shop.alike import alike_machines
from solver.model.shop.edits import ShopEdit
from solver.model.shop.fields import Each
from solver.model.shop.objective import Objective
from solver.planning.retime import same_problem
from solver.search.symmetry import mirror_anchor
from tests.oracles.reference import optimum
from tests.shops import KINDS, random_schedule


class Magnetic(Instance):
    magnets = Each(Holds.JOB, "magnets", "magnet", entries.length, blank=0, holds=Holds.LENGTH)

    def __init__(self, **arguments):
        self._read(arguments)


def magnetic(shop, strength=3):
    return Magnetic(**shop.arguments(), magnets=[strength] + [None] * (shop.job_count - 1))


SHOP = KINDS["two machines"]
SHOPS = [
    *KINDS.values(),
    SHOP.replace(order=[(0, 1)]),
    Instance([[(2, 3), 4]] * 2, [2, 1]),
    Instance([[3, 4]] * 50, away=[(0, 1, 2)]),
]


@pytest.mark.parametrize("method", algorithms(), ids=lambda method: method.name)
def test_every_method_refuses_it_by_name(method):
    assert method.why_not(magnetic(SHOP, 0), Objective.MAKESPAN) is None
    with pytest.raises(InputError, match=f"{method.name} cannot handle this shop's magnets"):
        solver.solve(magnetic(SHOP), method.name)


@pytest.mark.parametrize("peer", PEERS)
def test_the_peers_refuse_it(peer):
    assert "magnets" in Method.parse(peer).why_not(magnetic(SHOP), Objective.MAKESPAN)


def test_no_special_part_of_auto_is_planned_for_it():
    def planned(shops):
        plans = [plan_for(shop, objective) for shop in shops for objective in Objective]
        return {part for plan in plans for own in plan.wanted for part in own}, any(
            plan.cp_sat for plan in plans
        )

    assert planned(SHOPS) == ({part for part in vars(parts).values() if isinstance(part, parts.Part)}, True)
    assert planned(map(magnetic, SHOPS)) == ({parts.REBUILD}, False)


@pytest.mark.parametrize(
    ("applies", "objective"),
    [
        (lambda *case: mirror_anchor(*case) is not None, Objective.MAKESPAN),
        (prover.suits, Objective.MAKESPAN),
        (rebuild.beam_suits, Objective.TOTAL_COMPLETION),
    ],
)
def test_symmetries_and_special_searches_stand_back(applies, objective):
    assert applies(KINDS["square"], objective)
    assert not applies(magnetic(KINDS["square"]), objective)


def test_no_two_machines_count_as_alike():
    shop = KINDS["pmosp"]
    assert len(alike_machines(shop)) == shop.center_count
    assert len(alike_machines(magnetic(shop))) == sum(shop.machines)


def test_bounds_claim_nothing_that_it_could_undo():
    shop = Instance([[3, 2], [2, 4]])
    assert quick_bound(shop, Objective.MAKESPAN) == optimum(shop)
    assert quick_bound(magnetic(shop), Objective.MAKESPAN) == 0


@pytest.mark.parametrize("suffix", SHOP_FORMATS)
def test_lossy_writers_say_that_it_is_lost(suffix, tmp_path):
    with pytest.warns(UserWarning, match="Left out: magnets"):
        solver.write(magnetic(SHOP), tmp_path / f"shop{suffix}")


def test_its_one_declaration_carries_it_through_copies_and_edits():
    shop = magnetic(SHOP, 0.5)
    assert shop.tick == 0.5
    assert shop.replace(name="Other").magnets == shop.magnets
    assert shop != shop.replace(magnets=None) and not same_problem(shop, shop.replace(magnets=None))
    edit = ShopEdit(shop)
    edit.insert_jobs(0, 2)
    edit.remove_jobs([0, 4])
    edit.convert_times(lambda holds, time: 4 * time)
    assert edit.shop().magnets == (0, 2, 0, 0, 0, 0)


def test_an_order_that_lacks_an_operation_gives_no_schedule():
    order = random_schedule(SHOP, 1).order.tolist()
    for wrong in (order[1:], [*order[1:], order[1]], [*order[1:], len(order)]):
        with pytest.raises(InputError, match="each of the 12 operations once"):
            solver.Schedule.from_order(SHOP, wrong)


def test_the_parameters_of_a_result_cannot_be_changed():
    params = solver.solve(SHOP, "dispatch").params
    with pytest.raises(TypeError):
        params["rule"] = "spt"
    assert params == params.copy() == {"rule": "by-goal"}
