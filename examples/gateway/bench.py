# SPDX-License-Identifier: GPL-2.0
"""Ports, cables and events of the virtual test bed, driven through stock tools."""

import json
import shlex
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Json = dict[str, Any]
PATIENCE_S = 60


def run(command: str) -> str:
    """Run a command, and return its output. A failure raises an exception."""
    return subprocess.check_output(shlex.split(command), text=True)


@contextmanager
def background(command: str) -> Iterator[Iterator[str]]:
    """Run a command for the length of a `with` block, which gets its lines of output."""
    words = ["timeout", str(PATIENCE_S), *shlex.split(command)]
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout
        try:
            yield process.stdout
        finally:
            process.terminate()


def wait_until(condition: Callable[[], object], what: str) -> None:
    deadline = time.monotonic() + PATIENCE_S
    while not condition():
        assert time.monotonic() < deadline, f"timed out waiting until {what}"
        time.sleep(0.02)


@dataclass(frozen=True)
class Port:
    """A network interface, in a namespace of its own if it is an ECU's."""

    name: str
    namespace: str = ""

    def command(self, command: str) -> str:
        """The command as it must be run for this port. `DEV` stands for the interface."""
        prefix = f"ip netns exec {self.namespace} " if self.namespace else ""
        return prefix + command.replace("DEV", self.name)

    def run(self, command: str) -> str:
        return run(self.command(command))

    def status(self) -> Json:
        # The exit status says whether there is a link, and so does the output.
        words = shlex.split(self.command("t1tool status --json DEV"))
        status: Json = json.loads(subprocess.run(words, stdout=subprocess.PIPE).stdout)
        return status

    @contextmanager
    def monitor(self) -> Iterator[Iterator[Json]]:
        """The port's events, from the start of a `with` block on."""
        with background(self.command("t1tool monitor --json DEV")) as lines:
            events = map(json.loads, lines)
            assert next(events)["event"] == "listening"
            yield events


@dataclass(frozen=True)
class Ecu:
    """An ECU, and the virtual cable from the gateway to it."""

    name: str
    cable: int
    speed: int

    @property
    def port(self) -> Port:
        return Port(f"t1b{self.cable}", self.name)

    @property
    def gateway_port(self) -> Port:
        return Port(f"t1a{self.cable}")

    @property
    def address(self) -> str:
        return f"192.0.2.{10 + self.cable}"

    def cable_file(self, name: str) -> Path:
        return Path(f"/sys/kernel/debug/baset1-sim/{self.cable}/{name}")

    def set_cable(self, **settings: object) -> None:
        for name, value in settings.items():
            self.cable_file(name).write_text(f"{value}\n")

    def await_schedule(self) -> None:
        wait_until(lambda: not self.cable_file("schedule").read_text(), "the schedule has run")

    def await_link(self) -> None:
        """Wait until the ECU reaches the gateway."""
        ping = shlex.split(self.port.command("ping -c 1 -W 0.2 192.0.2.1"))
        wait_until(lambda: subprocess.run(ping, capture_output=True).returncode == 0,
                   f"{self.name} has a link")


CAMERA = Ecu("camera", 0, 1000)
DISPLAY = Ecu("display", 1, 1000)
RADAR = Ecu("radar", 2, 100)
DOOR = Ecu("door", 3, 100)
ECUS = (CAMERA, DISPLAY, RADAR, DOOR)
