"""Closing, threads, hooks and Ctrl-C."""

import logging
import os
import signal
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor

import pytest

from gpufluid import (
    ClosedError,
    Error,
    InvalidArgumentError,
    Obstacle,
    ParticleCoupler,
    Renderer,
    Scalars,
    Shape,
    Snapshot,
)

POST = Shape.cylinder(0.2).at((1, 0.5))
FOREVER = 3000


def test_all_that_outlives_a_solver_raises(channel):
    post, tracers, renderer = Obstacle(channel, POST), ParticleCoupler(channel), Renderer(channel)
    snapshot, native = Snapshot(channel), weakref.ref(channel._handle)
    with channel:
        pass
    channel.close()
    assert native() is None and tracers.closed and "closed" in repr(post)
    uses = [channel.step, post.remove, lambda: post.force, tracers.__len__, renderer.draw, snapshot.restore]
    for use in [*uses, Scalars(channel).splat, lambda: Renderer(channel), lambda: channel.borrow("pressure")]:
        with pytest.raises(ClosedError, match="the Solver has been closed"):
            use()
    tracers.close()


def test_an_obstacle_keeps_its_solver_which_goes_without_the_collector(make_channel):
    post = Obstacle(make_channel(), POST)
    ParticleCoupler(post.solver).add([(0.2, 0.5)])
    post.solver.step(10)
    assert post.force.x > 0 and post.solver.info.particles == 1
    native = weakref.ref(post.solver._handle)
    del post
    assert native() is None


def test_snapshots_that_are_let_go_do_not_pile_up(channel):
    for _ in range(20):
        Snapshot(channel)
    assert len(channel._handles) == 1


def test_a_removed_or_foreign_obstacle_raises(channel, make_channel):
    post, foreign = Obstacle(channel, POST), Obstacle(make_channel(), POST)
    with pytest.raises(InvalidArgumentError, match="different solvers"):
        Obstacle.loads([post, foreign])
    post.remove()
    with pytest.raises(InvalidArgumentError):
        post.move_to((1, 0.5))


def test_threads_take_turns(channel, make_channel):
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(channel.step, [5] * 40))
    alone = make_channel()
    alone.step(200)
    assert channel.state_hash() == alone.state_hash()


def test_close_waits_for_an_advance_on_another_thread(channel):
    started, shares = threading.Event(), []

    def report(share):
        started.set()
        shares.append(share)

    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(channel.step, 20000, progress=report)
        assert started.wait(60)
        channel.close()
        seen = len(shares)
        running.result()
    assert len(shares) == seen > 1 and shares == sorted(shares)


def test_ctrl_c_from_another_thread_stops_an_advance_which_can_go_on(channel, capfd):
    before = signal.getsignal(signal.SIGINT)
    for _ in range(5):
        started = threading.Event()
        threading.Thread(
            target=lambda go=started: go.wait(60) and os.kill(os.getpid(), signal.SIGINT)
        ).start()
        with pytest.raises(KeyboardInterrupt):
            channel.advance(FOREVER, progress=lambda _, go=started: go.is_set() or go.set())
    steps = channel.info.steps
    channel.step(3)
    assert channel.info.steps == steps + 3
    assert signal.getsignal(signal.SIGINT) is before and capfd.readouterr().err == ""


@pytest.mark.parametrize("misuse", [lambda solver: solver.close(), lambda solver: solver.read("pressure")])
def test_a_hook_cannot_use_its_own_solver(channel, misuse):
    with pytest.raises(Error, match="a hook must not"):
        channel.advance(FOREVER, progress=lambda _: misuse(channel))
    channel.step()


def test_the_bar_ends_full(channel, capsys):
    channel.advance(0.1, progress=True)
    assert "[##############################] 100%" in capsys.readouterr().err


def test_messages_reach_logging_or_the_given_log(channel, make_channel, caplog):
    Obstacle(channel, POST.at((1, 9)), name="zabłąkany 100%")
    assert caplog.records[-1].levelno == logging.WARNING and "zabłąkany 100%" in caplog.text

    strict = make_channel(log=lambda level, message: level == "warning" and int(message))
    with pytest.raises(ValueError, match="invalid literal"):
        Obstacle(strict, POST.at((1, 9)))
    strict.step()
