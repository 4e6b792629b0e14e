#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
"""A sender of TC10's signals that shares no code with the product.

    t1tool-tc10.py master|slave WORD... >line.i8

    Z100    that many symbols of silence
    I100    that many pairs of 100BASE-T1's SEND_I, from a receiver that is not ready
    R100    the same from one that is ready
    N100    that many idle pairs of SEND_N
    L100    the same with LPS, which inverts Sd[1]
    W100    the same with WUR, which inverts Sd[0]
    P100    that many bits of 1000BASE-T1's WUP
    S100    that many symbols of SEND_S, which is the same sequence at the full rate

t1tool-sender.py makes 1000BASE-T1's LPS and WUR, which are bits of an OAM frame.
"""
import array
import sys

SCRAMBLER_TAPS = {"master": (13, 33), "slave": (20, 33)}
SEND_S_TAPS = {"master": (2, 3, 4, 8), "slave": (4, 5, 6, 8)}
# Table 3-8 of BroadR-Reach, by Sx and then Sd[2:0]. Its first half is Table 3-6 too.
IDLES = [[(-1, 0), (0, 1), (-1, 1), (0, 1), (1, 0), (0, -1), (1, -1), (0, -1)],
         [(-1, 0), (1, 1), (-1, 1), (1, 1), (1, 0), (-1, -1), (1, -1), (-1, -1)]]
INVERTED = {"I": 0, "R": 4, "N": 4, "L": 4 | 2, "W": 4 | 1}


def shift(cells, taps):
    """cells[0] is the newest."""
    cells.insert(0, sum(cells[tap - 1] for tap in taps) % 2)
    cells.pop()
    return cells[0]


def idle(scr, kind):
    sy = scr[0] | (scr[3] ^ scr[8]) << 1 | (scr[6] ^ scr[16]) << 2
    sx = scr[7] ^ scr[9] ^ scr[12] ^ scr[14]
    return IDLES[sx if kind in "NLW" else 0][sy ^ INVERTED[kind]]


def main():
    role, levels = sys.argv[1], array.array("b")
    scr = [0x15a3c96e1 >> i & 1 for i in range(33)]
    send_s = [1, 0, 1, 1, 0, 0, 1, 0]
    for word in sys.argv[2:]:
        kind = word[0]
        for _ in range(int(word[1:])):
            if kind == "Z":
                levels.append(0)
            elif kind in "PS":
                level = 1 - 2 * shift(send_s, SEND_S_TAPS[role])
                levels.extend([level] * (12 if kind == "P" else 1))
            else:
                shift(scr, SCRAMBLER_TAPS[role])
                levels.extend(idle(scr, kind))
    sys.stdout.buffer.write(levels.tobytes())


main()
