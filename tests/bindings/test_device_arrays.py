"""DLPack on the CUDA back end. One solver's loan stands in for another library's array."""

import gc

import numpy as np
import pytest

from gpufluid import InvalidArgumentError, Lattice, Solver, _dlpack


def solver(backend="cuda", size=(8, 4)):
    return Solver(Lattice(size=size, cell_size=1), backend=backend, viscosity=0.1, time_step=1, density=1)


@pytest.fixture
def stirred():
    made = solver()
    made.write("velocity", np.random.default_rng(1).uniform(-0.01, 0.01, (4, 8, 2)))
    return made


class Altered:
    def __init__(self, loan, alter):
        self.loan, self.alter = loan, alter
        self.__dlpack_device__ = loan.__dlpack_device__

    def __dlpack__(self, stream):
        assert stream == 1
        capsule = self.loan.__dlpack__()
        self.alter(_dlpack.tensor_in(capsule))
        return capsule


def test_a_field_goes_from_solver_to_solver_on_the_device_even_after_close(stirred):
    loan, expected = stirred.borrow("velocity"), stirred.read("velocity")
    assert loan.__dlpack_device__() == (2, 0)
    capsule = loan.__dlpack__()
    assert _dlpack.tensor_in(capsule).device_type == 2
    stirred.close()
    gc.collect()
    other = solver()
    other.write("velocity", loan)
    assert other.read("velocity") == pytest.approx(expected, abs=1e-7)


def test_a_field_is_read_into_a_device_array(stirred):
    out, other = solver().borrow("velocity"), solver()
    assert stirred.read("velocity", out) is out
    other.write("velocity", out)
    assert other.read("velocity") == pytest.approx(stirred.read("velocity"), abs=1e-7)


def test_a_device_array_that_does_not_fit_is_refused(stirred):
    loan = stirred.borrow("pressure")
    with pytest.raises(TypeError, match="on the device"):
        np.asarray(loan)
    with pytest.raises(InvalidArgumentError, match="solver is on the host"):
        solver("cpu").write("pressure", loan)
    with pytest.raises(InvalidArgumentError, match=r"shape \(8, 4\)"):
        solver(size=(4, 8)).write("pressure", loan)
    with pytest.raises(TypeError, match="float32"):
        stirred.write("pressure", Altered(loan, lambda tensor: setattr(tensor, "bits", 16)))
    with pytest.raises(InvalidArgumentError, match="contiguous"):
        stirred.write("pressure", Altered(loan, lambda tensor: setattr(tensor, "strides", tensor.shape)))
