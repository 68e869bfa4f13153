"""Keeps each domain's liquid in step with the timeline."""

import tempfile
from pathlib import Path
from typing import TYPE_CHECKING
from zipfile import BadZipFile

import bpy

from .frames import Frames, show

if TYPE_CHECKING:
    from .simulation import Simulation

FAILURES = BadZipFile, EOFError, ImportError, KeyError, OSError, RuntimeError, ValueError
LONGEST_JUMP = 12  # frames that playback may drop; a click far ahead must not freeze Blender


def start(domain: bpy.types.Object, depsgraph: bpy.types.Depsgraph) -> "Simulation":
    try:
        from .simulation import Simulation  # only now, as a bake plays without the package
    except ModuleNotFoundError as error:
        folder = bpy.utils.user_resource("SCRIPTS", path="modules")
        raise ImportError(f"{error}; run: pip install --no-deps --target '{folder}' WHEEL") from None
    return Simulation(domain, depsgraph)


def baked_frames(domain: bpy.types.Object) -> Frames:
    settings = domain.gpufluid
    if settings.folder.startswith("//") and not bpy.data.filepath:
        raise ValueError("save the file first, or choose a bake folder that is not relative to it")
    return Frames(Path(bpy.path.abspath(settings.folder)) / settings.bake)


class Player:
    """Simulates frames as they come, and keeps them for going back."""

    def __init__(self) -> None:
        self.frames = Frames(Path(tempfile.mkdtemp(dir=bpy.app.tempdir)))  # which Blender removes as it quits
        self.simulation: Simulation | None = None
        self.is_baking = False
        self.failure = ""
        self.warnings: list[str] = []

    def play(self, domain: bpy.types.Object, scene: bpy.types.Scene, depsgraph: bpy.types.Depsgraph) -> None:
        frame = scene.frame_current
        # Playing from the first frame brings no news of that frame itself.
        is_late = not (self.simulation or self.failure) and 0 < frame - scene.frame_start <= LONGEST_JUMP
        if frame == scene.frame_start or is_late:
            self.failure, self.simulation = "", None
            self.frames.clear()
            self.simulation = start(domain, depsgraph)
            self.warnings = self.simulation.warnings
            self.frames.write(self.simulation.frame, self.simulation.surface())
        if self.simulation and 0 < frame - self.simulation.frame <= LONGEST_JUMP:
            self.simulation.advance(domain, depsgraph)
            self.frames.write(frame, self.simulation.surface())


# By name, as undoing replaces every object.
players: dict[str, Player] = {}


def player_of(domain: bpy.types.Object) -> Player:
    if domain.name_full not in players:
        players[domain.name_full] = Player()
    return players[domain.name_full]


def on_frame(scene: bpy.types.Scene, depsgraph: bpy.types.Depsgraph) -> None:
    for domain in [thing for thing in scene.objects if thing.gpufluid.role == "DOMAIN"]:
        player, settings = player_of(domain), domain.gpufluid
        if player.is_baking or not (settings.bake or settings.is_live):
            continue
        try:
            if settings.bake:
                frames, player.failure = baked_frames(domain), ""
                if not frames.folder.is_dir():
                    raise OSError(f"the bake {frames.folder} is missing; bake again")
            else:
                frames = player.frames
                player.play(domain, scene, depsgraph)
            show(domain, scene, frames.read(scene.frame_current))
        except FAILURES as failure:
            player.failure, player.simulation = str(failure), None
            print(f"gpufluid: {failure}")  # a render in the background has no panel


def on_edit(scene: bpy.types.Scene, depsgraph: bpy.types.Depsgraph) -> None:
    """What is changed in the first frame counts when playing goes on from there."""
    changed = (update.id for update in depsgraph.updates if isinstance(update.id, bpy.types.Object))
    if scene.frame_current == scene.frame_start and any(each.gpufluid.role != "NONE" for each in changed):
        for player in players.values():
            player.failure, player.simulation = "", None


def forget(*_: object) -> None:
    for player in players.values():
        player.frames.clear()
    players.clear()


HANDLERS = {
    "frame_change_post": bpy.app.handlers.persistent(on_frame),
    "depsgraph_update_post": bpy.app.handlers.persistent(on_edit),
    "load_pre": bpy.app.handlers.persistent(forget),
}
