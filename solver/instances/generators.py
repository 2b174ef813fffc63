"""The registry of generators, from which the command line, the suites and the window are built."""

from solver.instances.clinic import Clinic
from solver.instances.synthetic import Generator, Liaw, Pmosp, Uniform
from solver.instances.taillard import Taillard
from solver.instances.workshop import Workshop
from solver.model.base.errors import InputError

GENERATORS: tuple[type[Generator], ...] = (Uniform, Clinic, Workshop, Pmosp, Taillard, Liaw)


def generator_named(name: object) -> type[Generator]:
    for generator in GENERATORS:
        if generator.name == name:
            return generator
    known = ", ".join(generator.name for generator in GENERATORS)
    raise InputError(f"Unknown generator {name!r}. Choose from {known}.")
