#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
"""Seeded records of both outputs of a coupler, which t1tool decode must take apart.

Usage: t1tool-leaks.py traffic|start-up|mixed SEED COUNT ISOLATION_DB

traffic:  t1tool link's coupler, cut anywhere in the traffic.
start-up: the same coupler, from the first signal to the last frame.
mixed:    traffic in which this script adds the leaks, with filters that the simulator does
          not have, and gives the channels a skew, gains and offsets of their own.

No end may give a frame that it did not send. A frame may be missing only if a record of that
end alone, with no leak, lacks it too, as it does before the receiver has locked. A frame that
is missing from the record's first 340 ns is counted apart: there, the leak has echoes of a
signal that was not recorded.

The script prints a line for every record that got a wrong answer, and then the counts. The
files are made in the current directory.
"""

import array
import json
import math
import operator
import random
import struct
import subprocess
import sys

RATES = {"100base-t1": (200e6, 250e6, 625e6, 1e9), "1000base-t1": (2e9, 2.5e9, 3.125e9, 10e9)}
SYMBOL_RATES = {"100base-t1": 200e6 / 3, "1000base-t1": 750e6}
DROOPS = {"100base-t1": 0.19, "1000base-t1": 1.4}
LONGEST_ECHO_NS = 340
EPB = 6
SOURCE_OF_A = 0xa
FILE_HEADER = 12
WAVEFORM_HEADER = 152


def t1tool(*arguments):
    return subprocess.run(["t1tool", *map(str, arguments)], capture_output=True, text=True,
                          check=False, timeout=60)


def read_frames(path):
    """Yields each frame's interface, time and data."""
    with open(path, "rb") as file:
        data = file.read()
    at = 0
    while at < len(data):
        kind, size = struct.unpack_from("<II", data, at)
        if kind == EPB:
            interface, high, low, length = struct.unpack_from("<IIII", data, at + 8)
            yield interface, high << 32 | low, data[at + 28:at + 28 + length]
        at += size


def draw_link(dice, kind, number):
    """Returns the PHY type, the sample rate and the options of t1tool link."""
    phy = "1000base-t1" if number % 3 else "100base-t1"
    rate = dice.choice(RATES[phy][:None if kind == "traffic" else 2])
    length = dice.choice((0, 2, 7, 15))
    options = ["--phy", phy, "--rate", rate, "--seed", dice.randrange(1 << 32),
               "--length", length, "--coupler", length * dice.choice((0, 0.5, 0.5, 1)),
               "--ppm", dice.randint(-100, 100), "--droop", dice.choice((0, DROOPS[phy])),
               "--size", dice.choice((64, 200, 500)), "--count", 20 if kind == "start-up" else 900]
    options += dice.choice(([], ["--reversed"]))
    options += dice.choice((["--autoneg"], ["--roles", "master,slave"], ["--autoneg"],
                            ["--roles", "slave,master"]))
    if number % 3 == 2:
        options += ["--eee", "--pause", dice.choice((30, 150, 600))]
    if kind != "start-up":
        least = 60 if phy == "100base-t1" or number % 3 == 2 else 20
        options += ["--start", f"up+{dice.uniform(0, 400):.3f}us",
                    "--duration", f"{least * dice.uniform(1, 4):.1f}us"]
    if kind != "mixed":
        options += ["--noise", dice.choice((0, 0.5, 1.5)), "--offset", dice.choice((0, 0.3))]
        options += dice.choice(([], ["--bits", 8]))
        options += dice.choice(([], [], [], ["--flat-leak"]))
    return phy, rate, options


def simulate(options, isolation, path):
    """Returns the frames that the end on each channel sent, with their times."""
    result = t1tool("link", *options, "--isolation", isolation, "--record", path, "--json",
                    "--sent", "sent.pcapng")
    result.check_returncode()
    frames = list(read_frames("sent.pcapng"))
    return [{data: ns for _, ns, data in frames if data[11] == SOURCE_OF_A + channel["end"]}
            for channel in json.loads(result.stdout)["record"]["channels"]]


def power(volts):
    return sum(map(operator.mul, volts, volts))


def delayed(volts, count):
    return [0.0] * count + volts[:len(volts) - count]


def draw_leak(dice, volts, rate, symbol_rate):
    """A share of the signal, a first-order low-pass or high-pass of it, and three echoes."""
    pole = math.exp(-2 * math.pi * dice.uniform(0.1, 0.6) * symbol_rate / rate)
    direct, smooth = dice.choice(((1, 0), (0, 1), (1, -0.7), (1, -1), (-1, 2)))
    state = 0.0
    leak = [direct * now + smooth * (state := now + pole * (state - now)) for now in volts]
    echoed = delayed(leak, int(dice.uniform(0, 3e-9) * rate))
    for _ in range(3):
        gain = dice.uniform(-0.3, 0.3)
        echo = delayed(leak, int(dice.uniform(3e-9, 200e-9) * rate))
        echoed = [a + gain * b for a, b in zip(echoed, echo)]
    return echoed


def mix(dice, rate, symbol_rate, isolation):
    """Makes record.bin from clean.bin. Each leak is ISOLATION below the end that it is of."""
    with open("clean.bin", "rb") as file:
        data = bytearray(file.read())
    size = (len(data) - FILE_HEADER) // 2
    places = [slice(FILE_HEADER + i * size + WAVEFORM_HEADER, FILE_HEADER + (i + 1) * size)
              for i in range(2)]
    ends = [array.array("f", data[place]).tolist() for place in places]
    hiss = [dice.gauss(0, 1) for _ in range(4096)]
    for place, own, other in zip(places, ends, reversed(ends)):
        leak = draw_leak(dice, other, rate, symbol_rate)
        share = dice.choice((-1, 1)) * 10 ** (-isolation / 20)
        share *= math.sqrt(power(other) / (power(leak) or 1))
        gain, offset = dice.uniform(0.1, 0.15), dice.uniform(-0.2, 0.2)
        rms = dice.choice((0.002, 0.01, 0.02))
        volts = [offset + gain * (a + share * b + rms * noise)
                 for a, b, noise in zip(own, leak, dice.choices(hiss, k=len(own)))]
        skew = int(dice.uniform(0, 4e-9) * rate)
        data[place] = array.array("f", [offset] * skew + volts[:len(volts) - skew]).tobytes()
    with open("record.bin", "wb") as file:
        file.write(data)


def frames_without_leak(options, channel):
    simulate(options, 200, "clean.bin")
    if t1tool("decode", "clean.bin", "--channel", channel + 1, "-o", "alone.pcapng").returncode:
        return []
    return [data for _, _, data in read_frames("alone.pcapng")]


def judge(kind, options, sent, counts):
    """Returns what is wrong with decode's answer, or None."""
    result = t1tool("decode", "record.bin", "--channel", 1, "--other-channel", 2,
                    "-o", "out.pcapng")
    frames = [] if result.returncode else list(read_frames("out.pcapng"))
    lost = foreign = 0
    for channel in range(2):
        got = [data for interface, _, data in frames if interface == channel]
        missing = set(sent[channel]) - set(got)
        if missing and kind != "start-up":
            missing &= set(frames_without_leak(options, channel))
        early = sum(sent[channel][data] < LONGEST_ECHO_NS for data in missing)
        counts["lost at the start"] += early
        lost += len(missing) - early
        foreign += len(set(got) & set(sent[1 - channel]))
        counts["frames"] += len(set(got) & set(sent[channel]))
    counts["lost"] += lost
    counts["at the wrong end"] += foreign
    if lost or foreign or result.returncode not in (0, 1):
        return f"{lost} lost, {foreign} at the wrong end, status {result.returncode}"
    return None


def try_record(dice, kind, number, isolation, counts):
    phy, rate, options = draw_link(dice, kind, number)
    if kind == "mixed":
        sent = simulate(options, 200, "clean.bin")
        mix(dice, rate, SYMBOL_RATES[phy], isolation)
    else:
        sent = simulate(options, isolation, "record.bin")
    fault = judge(kind, options, sent, counts)
    return fault and f"{' '.join(map(str, options))}: {fault}"


def main():
    kind, seed, count, isolation = sys.argv[1:]
    counts = {"frames": 0, "lost": 0, "at the wrong end": 0, "lost at the start": 0}
    for number in range(int(count)):
        fault = try_record(random.Random(f"{seed} {number}"), kind, number, float(isolation),
                           counts)
        if fault:
            print(f"number {number}: {fault}", flush=True)
    print(", ".join(f"{value} {name}" for name, value in counts.items()))


if __name__ == "__main__":
    main()
