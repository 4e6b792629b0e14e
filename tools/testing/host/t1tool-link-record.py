#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
"""Usage: t1tool-link-record.py EXPRESSION RECORD [CLEAN]

Print EXPRESSION for each channel of a record, a Keysight .bin or a CSV. It may use:

  volts, interval   the channel, and the seconds between its samples
  own, other        the same channel and the other one in CLEAN, a record without a leak
  leak              volts less own
"""
import array
import math
import operator
import struct
import sys


def read_csv(data):
    rows = [map(float, line.split(b",")) for line in data.splitlines()[1:]]
    times, *channels = zip(*rows)
    return channels, times[-1] / (len(times) - 1)


def read_bin(data):
    cookie, size, waveforms = struct.unpack_from("<2s2xII", data)
    assert (cookie, size) == (b"AG", len(data))
    channels, at = [], 12
    for _ in range(waveforms):
        header_size, buffers, points, interval = struct.unpack_from("<I4xII16xd", data, at)
        at += header_size
        header_size, point_size, size = struct.unpack_from("<I2xHI", data, at)
        at += header_size
        assert (buffers, point_size, size) == (1, 4, 4 * points)
        channels.append(array.array("f", data[at:at + size]))
        at += size
    assert at == len(data)
    return channels, interval


def read(name):
    with open(name, "rb") as file:
        return (read_csv if name.endswith(".csv") else read_bin)(file.read())


def dot(a, b):
    return sum(map(operator.mul, a, b))


def rms(a):
    return math.sqrt(dot(a, a) / len(a))


def db(a, b):
    return 20 * math.log10(rms(a) / rms(b))


def likeness(a, b):
    """1 if a is b times a positive factor, and 0 if they are unrelated."""
    return dot(a, b) / len(a) / rms(a) / rms(b)


def main():
    channels, interval = read(sys.argv[2])
    clean = read(sys.argv[-1])[0]
    for volts, own, other in zip(channels, clean, reversed(clean)):
        leak = list(map(operator.sub, volts, own))
        names = dict(volts=volts, interval=interval, own=own, other=other, leak=leak)
        print(eval(sys.argv[1], globals() | names))


main()
