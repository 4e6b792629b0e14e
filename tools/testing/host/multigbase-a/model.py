#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
"""One end of MultiGBASE-A, a bit at a time, from Clause 202 and the conformance page.

It shares no code with the product. Frames are lines of hex, without their FCS.

    multigbase-a-model.py send PATH ROLE PRECODER <frames >line.i8
    multigbase-a-model.py receive PATH ROLE PRECODER <line.i8 >frames
    multigbase-a-model.py listen PATH ROLE PRECODER <tap.i8

PATH is 2.5, 5, 10 or slow, and ROLE is leader or follower. listen takes a start-up at
6 GBd, and prints each new InfoField before the frames. Neither receiver corrects
anything: one wrong symbol ends it with status 1.
"""
import re
import struct
import sys
import zlib
from collections import namedtuple
from itertools import islice

Path = namedtuple("Path", "ticks header superframes depth oam width")
PATHS = {
    "2.5": Path(2, 480, 25, 1, 1, 1),
    "5": Path(1, 960, 25, 2, 1, 1),
    "10": Path(1, 960, 25, 4, 1, 2),
    "slow": Path(2, 624, 1, 1, 17, 1),
}
CYCLE_TICKS = 57600
SYMMETRIC_HEADER, SYMMETRIC_PAYLOAD = 560, 12880
TABLE_202_4 = [38, 227, 32, 218, 1, 63, 1]
GRAY = [(0, 0), (0, 1), (1, 1), (1, 0)]
# What each adds to G(n), as factors of P(n-1) and P(n-2).
PRECODERS = {"none": (0, 0), "1-d": (1, 0), "1+d": (-1, 0), "1-d2": (0, 1)}
TERMINATES = [0x87, 0x99, 0xaa, 0xb4, 0xcc, 0xd2, 0xe1, 0xff]
PREAMBLE = b"\x55" * 6 + b"\xd5"


def expect(condition, complaint):
    if not condition:
        sys.exit(complaint)


def bits_of(octets):
    return [octet >> i & 1 for octet in octets for i in range(8)]


def octets_of(bits):
    return bytes(sum(bit << i for i, bit in enumerate(bits[at:at + 8]))
                 for at in range(0, len(bits), 8))


def xor(first, second):
    return [a ^ b for a, b in zip(first, second)]


HEADER_END = bits_of(b"\x01" * 4 + b"\xf0" * 4)
IDLE = [1] + bits_of(b"\x1e" + bytes(7))


def times(a, b):
    product = 0
    for i in range(8):
        product ^= a * (b >> i & 1)
        a = a << 1 ^ (0x11d if a & 0x80 else 0)
    return product


FEEDBACK = [[times(symbol, g) for g in TABLE_202_4[5::-1]] for symbol in range(256)]


def parity(message, depth):
    """Figures 202-8 and 202-9."""
    encoders = [[0] * 6 for _ in range(depth)]
    for n, symbol in enumerate(message):
        delays = encoders[n % depth]
        delays[:] = xor(delays[1:] + [0], FEEDBACK[symbol ^ delays[0]])
    return bytes(delays[r] for r in range(6) for delays in encoders)


class Register:
    """Made from the last bits that it gave, the newest last."""

    def __init__(self, history, tap):
        self.history, self.length, self.tap = list(history), len(history), tap

    def rewind(self, count):
        for _ in range(count):
            self.history.insert(0, self.history[-1] ^ self.history[-1 - self.tap])
            self.history.pop()
        return self

    def take(self, symbols, width=1):
        bits, mask = self.history, []
        for _ in range(symbols):
            bits.append(bits[-self.length] ^ bits[-self.tap])
            mask += (bits[-1], bits[-4] ^ bits[-9])[:width]
        del bits[:-self.length]
        return mask


def blocks_of(frame, lane):
    octets = PREAMBLE + frame + struct.pack("<I", zlib.crc32(frame))
    start, taken = (b"\x33" + bytes(4), 3) if lane else (b"\x78", 7)
    yield [1] + bits_of(start + octets[:taken])
    while len(octets) - taken >= 8:
        yield [0] + bits_of(octets[taken:taken + 8])
        taken += 8
    yield [1] + bits_of(bytes([TERMINATES[len(octets) - taken]]) + octets[taken:].ljust(7, b"\0"))
    yield from [IDLE] * 2


def frames_of(blocks):
    octets = None
    for block in blocks:
        kind, rest = octets_of(block[1:9])[0], octets_of(block[9:])
        if not block[0]:
            expect(octets is not None, "data outside a frame")
            octets += bytes([kind]) + rest
        elif kind in TERMINATES:
            count = TERMINATES.index(kind)
            expect(octets is not None and not any(rest[count:]), "a bad terminate")
            octets += rest[:count]
            expect(octets[:7] == PREAMBLE, "a bad preamble")
            expect(octets[-4:] == struct.pack("<I", zlib.crc32(octets[7:-4])), "a bad FCS")
            yield octets[7:-4]
            octets = None
        else:
            expect(octets is None, "a frame with no end")
            if kind == 0x78 or (kind == 0x33 and not any(rest[:4])):
                octets = rest if kind == 0x78 else rest[4:]
            else:
                local_fault = kind in (0x4b, 0x55) and rest[:3] == b"\0\0\1"
                expect(block == IDLE or local_fault, f"a block of type {kind:#x}")


class End:
    def __init__(self, path, role, precoder):
        self.path = PATHS[path]
        self.tap = {"leader": 13, "follower": 20}[role]
        self.factors = PRECODERS[precoder]
        self.message_bits = self.path.depth * (975 + self.path.oam)
        self.superframe_bits = self.message_bits + self.path.depth * 48
        self.prbs11 = self.prbs33 = None

    def feedback(self, precoded):
        return self.factors[0] * precoded[-1] + self.factors[1] * precoded[-2]

    def levels_of(self, bits, width):
        if width == 1:
            return [1 - 2 * bit for bit in bits]
        precoded = [0, 0]
        for pair in zip(bits[::2], bits[1::2]):
            precoded.append((GRAY.index(pair) + self.feedback(precoded)) % 4)
        return [2 * symbol - 3 for symbol in precoded[2:]]

    def bits_in(self, levels, width):
        expect(set(levels) <= ({-1, 1} if width == 1 else {-3, -1, 1, 3}), "a strange level")
        if width == 1:
            return [int(level < 0) for level in levels]
        precoded, bits = [0, 0], []
        for level in levels:
            bits += GRAY[((level + 3) // 2 - self.feedback(precoded)) % 4]
            precoded.append((level + 3) // 2)
        return bits

    def header(self, length):
        return xor([0] * (length - 64) + HEADER_END, self.prbs11.take(length))

    def send(self, frames):
        path = self.path
        self.prbs11, self.prbs33 = Register([1] * 11, 9), Register(bits_of(b"model")[:33], self.tap)
        blocks = [block for n, frame in enumerate(frames) for block in blocks_of(frame, n % 2)]
        burst = 15 * path.depth * path.superframes
        blocks = [IDLE] * burst + blocks + [IDLE] * (burst + -len(blocks) % burst)
        source = iter(blocks)
        for _ in range(len(blocks) // burst):
            bits = []
            for _ in range(path.superframes):
                message = [bit for _ in range(path.depth)
                           for block in [*islice(source, 15), [0] * path.oam] for bit in block]
                bits += message + bits_of(parity(octets_of(message), path.depth))
            bits = xor(bits, self.prbs33.take(len(bits) // path.width, path.width))
            levels = self.levels_of(self.header(path.header), 1) + self.levels_of(bits, path.width)
            yield struct.pack(f"{len(levels)}b", *levels).ljust(CYCLE_TICKS // path.ticks, b"\0")

    def descramble(self, burst, header, width, known):
        """The first burst must begin with the bits that are known; the registers then run on."""
        heard, bits = self.bits_in(burst[:header], 1), self.bits_in(burst[header:], width)
        if not self.prbs11:
            self.prbs11 = Register(heard[:11], 9).rewind(11)
            self.prbs33 = Register(xor(bits, known)[:33 * width:width], self.tap).rewind(33)
        expect(heard == self.header(header), "a bad header")
        return xor(bits, self.prbs33.take(len(burst) - header, width))

    def blocks_in(self, burst):
        path = self.path
        bits = self.descramble(burst, path.header, path.width, IDLE * 2)
        expect(len(bits) == path.superframes * self.superframe_bits, "a burst of a bad length")
        for start in range(0, len(bits), self.superframe_bits):
            message = bits[start:start + self.message_bits]
            expect(bits_of(parity(octets_of(message), path.depth)) ==
                   bits[start + self.message_bits:start + self.superframe_bits], "bad parity")
            for group in range(0, len(message), 975 + path.oam):
                yield from (message[at:at + 65] for at in range(group, group + 975, 65))

    def infofield_in(self, burst, header):
        bits = self.descramble(burst, header, 1, [0] * 33)
        expect(not any(bits[:-96]), "a training payload that is not zero")
        octets, crc = octets_of(bits[-96:]), [0] * 16
        for bit in bits[-72:-16]:
            crc = xor(crc[1:] + [0], [(bit ^ crc[0]) * (n in (0, 13, 15)) for n in range(16)])
        expect(octets[:3] == b"\xbb\xa7\0" and crc == bits[-16:], "a bad InfoField")
        return int.from_bytes(octets[3:6], "little"), octets[6], octets[7:10]

    def train(self, bursts):
        """Follow the start-up to its second phase switch, and leave the rest of bursts."""
        last, count = None, None
        for ticks, header in (2, SYMMETRIC_HEADER), (self.path.ticks, self.path.header):
            for burst in bursts:
                expect(burst[::ticks] == burst[ticks - 1::ticks], "a burst at the wrong rate")
                bc, message, rest = self.infofield_in(burst[::ticks], header)
                expect(count in (None, bc), "BC24 has jumped")
                count, countdown = bc + 1, message & 0x40
                if (message, rest) != last:
                    said = int.from_bytes(rest, "little") - bc if countdown else rest.hex()
                    print(f"infofield {len(burst) // ticks} {message:02x} {said}")
                last = message, rest
                if countdown and int.from_bytes(rest, "little") == count:
                    break


def bursts_in(line):
    """All but one that the end of the line cuts short."""
    for match in re.finditer(rb"[^\0]+", line):
        if match.end() < len(line):
            yield struct.unpack(f"{len(match[0])}b", match[0])


def main():
    verb, end = sys.argv[1], End(*sys.argv[2:])
    if verb == "send":
        sys.stdout.buffer.writelines(end.send(map(bytes.fromhex, sys.stdin)))
        return
    bursts = bursts_in(sys.stdin.buffer.read())
    if verb == "listen":
        end.train(bursts)
        bursts = (burst[::end.path.ticks] for burst in bursts)
    for frame in frames_of(block for burst in bursts for block in end.blocks_in(burst)):
        print(frame.hex())


main()
