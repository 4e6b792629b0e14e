# SPDX-License-Identifier: GPL-2.0
"""Tests of a four-port gateway. Documentation/user/gateway.rst walks through them.

    camera  ---- 1000 Mb/s ----+         +---- 100 Mb/s ---- radar
                               | gateway |
    display ---- 1000 Mb/s ----+         +---- 100 Mb/s ---- door
                                    |
                                  host0, to the outside
"""

import json
import math
import re
from collections import deque
from itertools import islice, pairwise
from pathlib import Path

import pytest

from bench import CAMERA, DISPLAY, DOOR, ECUS, RADAR, background, run, wait_until

PROFILES = Path("/usr/share/doc/linuxptp/configs")
OUTSIDE = "192.0.2.254"


def test_ecus_reach_each_other():
    for ecu, other in pairwise(ECUS):
        # One at a time: after its first reply, ping waits only two round trips for the last.
        for _ in range(3):
            assert "1 received" in ecu.port.run(f"ping -c 1 -W 30 -s 1472 {other.address}")


@pytest.mark.skipif(not PROFILES.exists(), reason="linuxptp's profiles are not installed")
def test_camera_follows_the_gateways_clock():
    def ptp4l(port, profile):
        # A busy host can hold up the whole guest for longer than ptp4l waits by default.
        return background(port.command(
            f"ptp4l -f {PROFILES}/{profile}.cfg -i DEV -m -q --summary_interval -3 "
            "--uds_address /run/DEV.ptp --tx_timestamp_timeout 1000"))

    CAMERA.set_cable(ppm_a=-50, ppm_b=50)
    with (ptp4l(CAMERA.gateway_port, "automotive-master"),
          ptp4l(CAMERA.port, "automotive-slave") as log):
        # In state s3, the servo has had ten offsets in a row within 30 ns.
        pattern = re.compile(r"offset +(\S+) s3 freq +(\S+) path delay +(\S+)")
        matches = filter(None, map(pattern.search, log))
        samples = (tuple(map(int, match.groups())) for match in matches)
        # The path delay is a median, and its first measurements precede the lock. Each step
        # of it upsets the servo, so wait until it has stood near the cable's for two seconds.
        window = deque(maxlen=16)
        for sample in samples:
            window.append(sample)
            offsets, freqs, delays = zip(*window)
            if len(window) == 16 and max(delays) - min(delays) <= 8 and 30 <= delays[-1] <= 70:
                break

    assert math.sqrt(sum(offset**2 for offset in offsets[-4:]) / 4) < 20
    assert freqs[-1] == pytest.approx(100_000, abs=100)
    assert delays[-1] == pytest.approx(50, abs=20)


def test_urgent_frames_pass_a_flood():
    def queue(number):
        qdiscs = json.loads(DOOR.gateway_port.run("tc -s -j qdisc show dev DEV"))
        return next(qdisc for qdisc in qdiscs if qdisc.get("parent", "").endswith(f":{number + 1}"))

    # Each datagram is a burst of 41 frames at ten times the door's speed.
    DOOR.gateway_port.run("ip link set DEV txqueuelen 8")
    flood = f"iperf3 --client {DOOR.address} --udp --bitrate 500M --length 60000 --time 60"
    with background(DOOR.port.command("iperf3 --server --forceflush")) as server:
        assert any("listening" in line for line in server)
        with background(CAMERA.port.command(flood)):
            wait_until(lambda: queue(0)["drops"], "the best-effort queue overflows")
            # Linux gives this type of service the priority 6.
            for _ in range(50):
                assert "1 received" in run(f"ping -c 1 -W 30 -Q 0x10 {DOOR.address}")

    assert queue(1)["packets"] >= 50
    assert queue(1)["drops"] == 0


def test_the_door_wakes_the_car():
    for ecu in ECUS:
        ecu.gateway_port.run("t1tool sleep DEV")
    wait_until(lambda: all(ecu.port.status()["reason"] == "sleep" for ecu in ECUS), "all sleep")

    with CAMERA.port.monitor() as events:
        DOOR.port.run("t1tool wake DEV")
        wake_up = next(event for event in events if event["event"] == "wake-up")
    assert wake_up["wake_reason"] == "wup"

    for ecu in ECUS:
        ecu.await_link()
    reasons = [ecu.gateway_port.status()["wake_reason"] for ecu in ECUS]
    assert reasons == ["forwarded", "forwarded", "forwarded", "wup"]
    woke_system = [source.joinpath("name").read_text().strip()
                   for source in Path("/sys/class/wakeup").iterdir()
                   if int(source.joinpath("event_count").read_text())]
    assert len(woke_system) == 1


def test_a_failing_connector_is_reported():
    with DISPLAY.gateway_port.monitor() as events:
        DISPLAY.set_cable(schedule=Path(__file__).with_name("connector.schedule").read_text())
        drops = list(islice((event for event in events if event.get("link") is False), 5))

    assert [drop["reason"] for drop in drops] == 5 * ["no-signal"]
    for first, second in pairwise(drop["line_time_ns"] for drop in drops):
        assert second - first == pytest.approx(100e6, abs=50e3)
    DISPLAY.await_schedule()
    DISPLAY.await_link()


def test_noise_repeats_with_its_seed():
    def corrected_symbols(seed):
        before = CAMERA.port.status()["rs_corrected_symbols"]
        CAMERA.set_cable(seed=seed, schedule="0 restart 1\n50ms snr_db 23.5\n60ms snr_db 40")
        CAMERA.await_schedule()
        return CAMERA.port.status()["rs_corrected_symbols"] - before

    assert corrected_symbols(seed=1) == corrected_symbols(seed=1) != corrected_symbols(seed=2)


def test_both_ends_locate_a_break():
    RADAR.set_cable(fault_from_a_cm=300, fault="open")
    for port, distance_cm in (RADAR.gateway_port, 300), (RADAR.port, 700):
        port.run("ethtool --cable-test DEV")
        status = port.status()
        assert (status["reason"], status["cable_test"]) == ("no-signal", "open")
        assert status["cable_fault_cm"] == pytest.approx(distance_cm, abs=20)


@pytest.mark.skipif(not Path("/sys/class/net/host0").exists(), reason="the guest has no --tap")
def test_the_outside_is_reached():
    run("ip link set host0 up master br0")
    assert "1 received" in DOOR.port.run(f"ping -c 1 -w 30 {OUTSIDE}")
