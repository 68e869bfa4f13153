"""Works the program that GPUFLUID_PROGRAM names with xdotool, and follows its lines of status.

Nothing here sleeps or depends on speed: every wait is for a state, and PATIENCE only ends a hopeless one.
"""

import json
import os
import struct
import subprocess
import threading

PROGRAM = os.environ["GPUFLUID_PROGRAM"]
ON_THE_CPU = ("--backend", "cpu", "--threads", "2")
PATIENCE = 120
NO_DISPLAY = {
    name: value
    for name, value in os.environ.items()
    if name not in ("DISPLAY", "WAYLAND_DISPLAY", "XDG_RUNTIME_DIR")
}


def call(*arguments):
    """Runs it without a display."""
    command = [PROGRAM, *ON_THE_CPU, *arguments]
    return subprocess.run(command, env=NO_DISPLAY, capture_output=True, encoding="utf-8", check=False)


def size_of_png(path):
    header = path.read_bytes()[:24]
    assert header.startswith(b"\x89PNG")
    return struct.unpack(">II", header[16:])


class Driver:
    def __init__(self, display, *arguments):
        # Mesa never frees its own memory, and is unloaded before a suppression could name it.
        self.environment = NO_DISPLAY | {
            "DISPLAY": display,
            "LP_NUM_THREADS": "0",
            "LSAN_OPTIONS": "detect_leaks=0",
        }
        self.process = subprocess.Popen(
            [PROGRAM, *ON_THE_CPU, "--status", *arguments],
            env=self.environment,
            stdout=subprocess.PIPE,
            encoding="utf-8",
        )
        self.status = {"frame": 0}
        self.has_ended = False
        self.news = threading.Condition()
        threading.Thread(target=self.listen, daemon=True).start()

    def listen(self):
        for line in self.process.stdout:
            if line.startswith("{"):
                with self.news:
                    self.status = json.loads(line)
                    self.news.notify()
        with self.news:
            self.has_ended = True
            self.news.notify()

    def until(self, holds):
        """Waits for a status of which `holds` is true, and returns it."""
        with self.news:
            self.news.wait_for(lambda: self.has_ended or holds(self.status), PATIENCE)
            assert holds(self.status), self.status
            return self.status

    def frames(self, count):
        last = self.status["frame"] + count
        return self.until(lambda status: status["frame"] >= last)

    def send(self, *words):
        subprocess.run(["xdotool", *map(str, words)], env=self.environment, check=True)

    def point_at(self, control, x=0.5, y=0.5):
        """At shares of a control. Without a window manager, the window lies at the screen's corner."""
        left, top, width, height = self.status[f"control.{control}"]
        self.send("mousemove", round(left + x * width), round(top + y * height))

    def click(self, control, holds, x=0.5):
        """Dear ImGui looks at the mouse once in a frame, so each part of the click is given its own."""
        self.frames(3)  # a list that has just opened finds its place
        self.point_at(control, x)
        for action in ("mousedown", "mouseup"):
            self.frames(3)
            self.send(action, 1)
        return self.until(holds)

    def drag(self, button, start, end):
        self.point_at("picture", *start)
        self.send("mousedown", button)
        self.point_at("picture", *end)
        self.send("mouseup", button)

    def quit(self):
        try:
            assert self.process.poll() is None
            self.send("mouseup", 1, "key", "Escape")
            assert self.process.wait(PATIENCE) == 0
        finally:
            self.process.kill()
