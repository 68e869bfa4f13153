import gc
import weakref

import numpy as np
import pytest

from gpufluid import InvalidArgumentError, Lattice, Mesh, Obstacle, Shape, Solver

TRIANGLE = [[0, 0, 0], [1, 0, 0], [0, 1, 0]]


def test_axes_are_z_y_x(make_tank):
    solver = make_tank(method="smoke", time_step=0.01)
    x, y, z = solver.cell_centres()
    assert solver.shape == x.shape == (12, 16, 20)
    assert (x[1, 2, 3], y[1, 2, 3], z[1, 2, 3]) == pytest.approx((0.175, 0.125, 0.075))
    solver.write("density", x + 10 * y + 100 * z)
    assert solver.sample("density", (0.3, 0.2, 0.1)) == pytest.approx(12.3)
    assert solver.sample("density", np.stack([x, y, z], axis=-1)) == pytest.approx(solver.read("density"))
    assert solver.read("velocity").shape == (12, 16, 20, 3)
    assert solver.sample("velocity", []).shape == (0, 3)


@pytest.mark.parametrize(
    "convert",
    [
        np.asfortranarray,
        np.ndarray.tolist,
        lambda values: values.astype(">f4"),
        lambda values: values.astype(np.int8),
        lambda values: np.repeat(values, 2, axis=1)[:, ::2],
        lambda values: values[::-1].copy()[::-1],
        lambda values: np.frombuffer(b"\0" + values.astype("f4").tobytes(), "f4", offset=1).reshape(16, 32),
    ],
)
def test_any_dtype_or_stride_is_converted(channel, convert):
    values = np.arange(512.0).reshape(16, 32) % 100
    channel.write("density", convert(values))
    assert np.array_equal(channel.read("density"), values)


@pytest.mark.parametrize("velocity", [(0.1, 0.2), np.array([0.1, 0.2, 0]), np.full((16, 32, 2), (0.1, 0.2))])
def test_one_vector_serves_all_cells_and_z_may_be_left_out(channel, velocity):
    channel.write("velocity", velocity)
    assert channel.read("velocity") == pytest.approx(np.full((16, 32, 3), (0.1, 0.2, 0)), abs=1e-5)


@pytest.mark.parametrize(
    ("values", "error", "words"),
    [
        (np.zeros((32, 16)), InvalidArgumentError, r"shape \(16, 32\), not \(32, 16\)"),
        (np.zeros(512), InvalidArgumentError, "shape"),
        (np.zeros(32), InvalidArgumentError, "shape"),
        (np.zeros((16, 32), complex), TypeError, "real numbers"),
        (np.ma.masked_all((16, 32)), InvalidArgumentError, "masked"),
        (np.full((16, 32), np.nan), InvalidArgumentError, "."),
        (None, TypeError, "real numbers"),
        ("1", TypeError, "real numbers"),
    ],
)
def test_what_cannot_be_converted_is_refused(channel, values, error, words):
    before = channel.state_hash()
    with pytest.raises(error, match=words):
        channel.write("pressure", values)
    assert channel.state_hash() == before


def test_out_is_filled_only_if_it_is_exactly_right(channel):
    channel.write("density", 3)
    out = np.zeros((16, 32), np.float32)
    assert channel.read("density", out) is out and (out == 3).all()
    for wrong in out.astype(float), out.T, out[:, ::-1], np.broadcast_to(out[0], out.shape), out.tolist():
        with pytest.raises((TypeError, InvalidArgumentError), match="out must"):
            channel.read("density", wrong)


@pytest.mark.parametrize("view", [np.asarray, np.from_dlpack, lambda loan: np.asarray(loan)[:]])
def test_a_loan_is_no_copy_and_keeps_its_memory_past_close(channel, view):
    channel.write("density", 1)
    array = view(channel.borrow("density"))
    channel.write("density", 2)
    channel.borrow("density")
    native = weakref.ref(channel._handle)
    channel.close()
    gc.collect()
    assert native() is not None and array.shape == (16, 32) and (array == 2).all()
    del array
    assert native() is None


@pytest.mark.parametrize(
    ("make", "error", "words"),
    [
        (lambda _: Lattice(size=(1, 1), cellsize=0.1), TypeError, "did you mean 'cell_size'"),
        (lambda _: Lattice(size=1, cell_size=0.1), InvalidArgumentError, "size must be 2 or 3 numbers"),
        (lambda _: Lattice(size=(1, 1), cell_size="0.1"), TypeError, "cell_size must be a number"),
        (lambda _: Lattice(size=(1, 1), cell_size=0.1, periodic="w"), InvalidArgumentError, "x, y, z"),
        (lambda _: Solver(Lattice(size=(1, 1), cell_size=0.1), hooks=8), TypeError, "no option 'hooks'"),
        (lambda _: Solver(Lattice(size=(1, 1), cell_size=0.1), lbm="trt"), TypeError, "lbm must be a dict"),
        (lambda solver: solver.read("Velocty"), InvalidArgumentError, "did you mean 'velocity'"),
        (lambda solver: solver.step(2**64 + 1), InvalidArgumentError, "out of range"),
        (lambda solver: solver.step(1.5), TypeError, "whole number"),
        (lambda solver: solver.sample("pressure", np.zeros((3, 4))), InvalidArgumentError, "shape"),
        (lambda solver: solver.write("velocity", None), TypeError, "real numbers"),
        (lambda solver: setattr(solver, "gravity", np.zeros((1, 1))), InvalidArgumentError, "2 or 3"),
        (lambda solver: Obstacle(solver, (1, 1)), TypeError, "expected a Shape"),
        (lambda solver: Obstacle(solver, Shape.sphere(1), name="a\0b"), InvalidArgumentError, "null"),
        (lambda _: Mesh(TRIANGLE, [[0, 1, -1]]), InvalidArgumentError, "from 0 to 2"),
        (lambda _: Mesh(TRIANGLE, [[0, 1, 2**32 + 2]]), InvalidArgumentError, "from 0 to 2"),
        (lambda _: Mesh(TRIANGLE, [[0, 1, 1.5]]), TypeError, "whole numbers"),
        (lambda _: Mesh(TRIANGLE[:2]), InvalidArgumentError, "whole triangles"),
    ],
)
def test_a_wrong_argument_is_named(channel, make, error, words):
    with pytest.raises(error, match=words):
        make(channel)
