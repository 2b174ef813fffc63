"""The registry of generators, from which the command line, the suites and the window are built."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from solver.instances import clinic, synthetic, taillard, workshop
from solver.model.base.errors import InputError
from solver.model.shop.instance import Instance
from solver.search.params import Parameter, describe, param, parse


@dataclass(frozen=True)
class Generator:
    name: str
    title: str
    help: str
    params: type[Any]
    build: Callable[[Any, str], Instance]  # from the parameters and the shop's name

    @property
    def parameters(self) -> tuple[Parameter, ...]:
        return describe(self.params)

    def parse(self, settings: Mapping[str, object]) -> Any:
        return parse(self.params, settings, self.name)

    def generate(self, settings: Mapping[str, object]) -> Instance:
        """Settings that are left out take their defaults. Values may be text, as typed."""
        params = self.parse(settings)
        return self.build(params, f"{self.name}-{params.seed}")


def _taillard_seed(default: int, label: str, help: str) -> int:
    return param(default, label, help, low=1, high=taillard.MODULUS - 1)


@dataclass(frozen=True)
class TaillardParams:
    """The defaults give the paper's first shop."""

    jobs: int = synthetic.jobs_param(4)
    centers: int = synthetic.centers_param(4)
    seed: int = _taillard_seed(1166510396, "Time seed", "The paper's time seed, which draws the times.")
    machine_seed: int = _taillard_seed(164000672, "Machine seed", "Deals each job's times to the machines.")
    order: str = param(
        "open",
        "Order",
        "open: any order. job: each job keeps the route drawn for it. flow: all take the same route.",
        choices=("open", "job", "flow"),
    )


def _taillard_shop(params: TaillardParams, name: str) -> Instance:
    if params.order == "flow":
        return taillard.flow_shop(params.jobs, params.centers, params.seed, name)
    make = taillard.job_shop if params.order == "job" else taillard.open_shop
    return make(params.jobs, params.centers, params.seed, params.machine_seed, name)


GENERATORS = (
    Generator(
        "uniform",
        "Uniform times",
        "Every time is drawn from one range. Centers may have parallel machines, and jobs may skip centers.",
        synthetic.UniformParams,
        synthetic.uniform_shop,
    ),
    Generator(
        "clinic",
        "Clinic day",
        "Patients arrive one after another from 8:00, each with a due time and a weight, and visit most of "
        "the stations. Slow stations have several rooms.",
        clinic.ClinicParams,
        clinic.clinic_shop,
    ),
    Generator(
        "workshop",
        "Workshop weeks",
        "Orders arrive over some weeks, each with a due time and a part of its route fixed. The shop opens "
        "from Monday to Friday, with a lunch break, and work at every second center can pause.",
        workshop.WorkshopParams,
        workshop.workshop,
    ),
    Generator(
        "pmosp",
        "Balanced PMOSP shop",
        "All jobs are alike, and each center has machines in proportion to its time, as in Matta's shops.",
        synthetic.PmospParams,
        synthetic.pmosp_shop,
    ),
    Generator(
        "taillard",
        "Taillard's generator",
        "Times from 1 to 99 by the generator of Taillard (1993). The paper's seeds give the paper's shops.",
        TaillardParams,
        _taillard_shop,
    ),
    Generator(
        "liaw",
        "Liaw's methods I to III",
        "The random shops of Liaw (1999): times that are unrelated, alike in a job, or alike on a machine.",
        synthetic.LiawParams,
        synthetic.liaw_shop,
    ),
)


def generator_named(name: object) -> Generator:
    for generator in GENERATORS:
        if generator.name == name:
            return generator
    known = ", ".join(generator.name for generator in GENERATORS)
    raise InputError(f"Unknown generator {name!r}. Choose from {known}.")
