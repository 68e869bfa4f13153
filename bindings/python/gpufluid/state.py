"""Snapshots in memory, and what a checkpoint's file says of itself."""

import numpy as np

from . import raw
from ._calls import FilePath, call, query
from ._ownership import Part
from .records import CheckpointInfo
from .solver import Solver


class Snapshot(Part):
    """A solver's state in its back end's memory. Going on from it gives the same bits."""

    _solver: Solver

    def __init__(self, solver: Solver) -> None:
        super().__init__(solver, raw.gf_snapshot_create, raw.gf_snapshot_destroy)

    def take(self) -> None:
        """Copies the state again, into the same memory."""
        self._call(raw.gf_snapshot_take)

    def restore(self) -> None:
        """Takes the solver back. Obstacles made since then go, and those removed come back."""
        self._solver._rewind(self, raw.gf_snapshot_restore)


def commit_checkpoint(path: FilePath) -> None:
    """Waits for the disk, and gives its name to the file that `Solver.stage` began."""
    call(raw.gf_checkpoint_commit, path)


def checkpoint_info(path: FilePath) -> CheckpointInfo:
    return query(CheckpointInfo, raw.gf_checkpoint_get_info, path)


def checkpoint_note(path: FilePath) -> bytes:
    note = np.empty(checkpoint_info(path).note_size, np.uint8)
    call(raw.gf_checkpoint_read_note, path, note, len(note))
    return note.tobytes()
