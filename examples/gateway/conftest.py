# SPDX-License-Identifier: GPL-2.0
"""Builds the car that each test gets: the gateway, four cables of 10 m, and four ECUs."""

from collections.abc import Iterator
from pathlib import Path

import pytest

from bench import ECUS, Ecu, run


def pytest_sessionstart() -> None:
    if "User Mode Linux" not in Path("/proc/cpuinfo").read_text():
        pytest.exit("this loads modules; run it in a guest, with scripts/vm", returncode=2)


def start_ecu(ecu: Ecu) -> None:
    ecu.set_cable(length_cm=1000)
    for port in ecu.gateway_port.name, ecu.port.name:
        run(f"ethtool -s {port} speed {ecu.speed} duplex full autoneg off")
    run(f"ip netns add {ecu.name}")
    run(f"ip link set {ecu.port.name} netns {ecu.name}")
    ecu.port.run(f"ip address add {ecu.address}/24 dev DEV")
    ecu.port.run("t1tool tc10 on DEV")
    ecu.port.run("ip link set DEV up")


@pytest.fixture(autouse=True)
def car() -> Iterator[None]:
    run(f"modprobe baset1-sim cables={len(ECUS)}")
    for ecu in ECUS:
        start_ecu(ecu)
    ports = " ".join(ecu.gateway_port.name for ecu in ECUS)
    run(f"'{Path(__file__).with_name('gateway.sh')}' {ports}")
    for ecu in ECUS:
        ecu.await_link()
    yield
    run("ip link delete br0")
    run("rmmod baset1-sim")
    run("ip -all netns delete")
