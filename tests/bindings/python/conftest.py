import pytest

from gpufluid import Lattice, Solver


@pytest.fixture
def make_channel():
    """Driven along x between walls that are 1 m apart, at a peak of 1 m/s. Its fields are (16, 32)."""
    lattice = Lattice(size=(2, 1), cell_size=0.0625, periodic="x")
    return lambda **options: Solver(lattice, backend="cpu", viscosity=0.1, body_force=(0.8, 0), **options)


@pytest.fixture
def channel(make_channel):
    return make_channel()


@pytest.fixture
def make_tank():
    lattice = Lattice(size=(1, 0.8, 0.6), cell_size=0.05, gravity=(0, 0, -10))
    return lambda **options: Solver(lattice, backend="cpu", **options)
