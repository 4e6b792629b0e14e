#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Estimate the cycles that one RS frame takes on Arm cores.

QEMU traces the cases of "make bench", and llvm-mca schedules the instructions that ran.
It assumes perfect caches and branch prediction, so each figure is a floor.
"""
import argparse
import json
import os
import re
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

TOP = Path(__file__).resolve().parents[3]
PROGRAM = TOP / "build/arm64/static/bench-trace"
CPUS = ["cortex-a53", "cortex-a55", "cortex-a72"]
DEFAULT_CASES = ["tx", "tx-64", "tx-idle", "rx-1", "rx-22", "tx-100", "tx-100-idle"]
# A case with errors costs the same in each batch, and llvm-mca is slow, so it stops here.
ENOUGH_INSTRUCTIONS = 500_000


class Block(NamedTuple):
    """The instructions that QEMU translates as one, and the function that has them."""
    function: str
    text: list[str]


class Case(NamedTuple):
    name: str
    frames: int
    blocks: list[Block]

    def instructions(self) -> int:
        return sum(len(block.text) for block in self.blocks)


def build() -> None:
    subprocess.run(["make", "-s", f"-j{os.cpu_count()}", "-C", TOP / "tools", "-f", "Makefile",
                    "-f", "testing/unit/cross/cross.mk", f"O={PROGRAM.parents[1]}",
                    "CC=aarch64-linux-gnu-gcc", PROGRAM],
                   check=True, stdout=sys.stderr, env={**os.environ, "MAKEFLAGS": ""})


def disassemble() -> dict[int, str]:
    """Each instruction by its address. llvm-mca gives a call 100 cycles, so calls and
    returns become plain branches. It does not follow branches, so every target becomes 0."""
    listing = subprocess.run(["llvm-objdump-19", "-d", "--no-show-raw-insn", PROGRAM],
                             check=True, capture_output=True, text=True).stdout
    listing = re.sub(r"\s*//.*", "", re.sub(r"0x[0-9a-f]+ <.*>", "0", listing))
    listing = re.sub(r"\tbl(r?)\t", r"\tb\1\t", listing).replace("\tret\n", "\tbr\tx30\n")
    return {int(address, 16): text
            for address, text in re.findall(r"(?m)^ +([0-9a-f]+): +\t(.*)$", listing)}


def cut_at_readings(log: Iterable[str], code: dict[int, str]) -> list[list[Block]]:
    """What ran between the two readings of the clock that time each step of each batch.
    QEMU lists a block's instructions when it translates them, and logs each run of it."""
    blocks: dict[str, Block] = {}
    steps: list[list[Block]] = []
    listed: list[str] = []
    timing = False
    for line in log:
        if line.startswith("0x"):
            listed.append(code.get(int(line[:line.index(":")], 16), "nop"))
        elif line.startswith("Trace"):
            if listed:
                blocks[line], listed = Block(line.split()[-1], listed), []
            if line.endswith(" bench_clock_ns\n"):
                timing = not timing
                if timing:
                    steps.append([])
            elif timing:
                steps[-1].append(blocks[line])
    return steps


def join_batches(name: str, frames: int, batches: list[list[Block]], enough: int) -> Case:
    case = Case(name, 0, [])
    for blocks in batches:
        if case.instructions() < enough:
            case = Case(name, case.frames + frames, case.blocks + blocks)
    return case


def trace(impl: str, names: list[str], enough: int) -> list[Case]:
    code = disassemble()
    with subprocess.Popen(["qemu-aarch64", "-cpu", "cortex-a53", "-d", "in_asm,exec,nochain",
                           PROGRAM, impl, *names],
                          stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as qemu:
        assert qemu.stderr and qemu.stdout
        steps = cut_at_readings(qemu.stderr, code)
        rows = [row.split() for row in qemu.stdout]
    if qemu.returncode:
        sys.exit(f"bench-arm: a case failed; run 'qemu-aarch64 {PROGRAM} {impl}' to see why")

    cases = []
    for sending, receiving, batches, frames in rows:
        own, steps = steps[:2 * int(batches)], steps[2 * int(batches):]
        if sending != "-":
            cases.append(join_batches(sending, int(frames), own[0::2], enough))
        cases.append(join_batches(receiving, int(frames), own[1::2], enough))
    unknown = set(names) - {case.name for case in cases}
    if unknown:
        sys.exit(f"bench-arm: there is no case {min(unknown)}; 'make bench' shows them all")
    return cases


def cycles(case: Case, cpu: str) -> int:
    source = "".join(text + "\n" for block in case.blocks for text in block.text)
    report = subprocess.run(["llvm-mca-19", "-mtriple=aarch64", f"-mcpu={cpu}",
                             "-mattr=+aes,+crc", "-iterations=1", "-all-views=false",
                             "-summary-view"],
                            input=source, check=True, stdout=subprocess.PIPE, text=True).stdout
    return round(int(re.findall(r"Total Cycles: +(\d+)", report)[0]) / case.frames)


def by_function(case: Case) -> list[Case]:
    """The case, and then each function that has 1% of its instructions, as if it ran alone."""
    blocks = defaultdict(list)
    for block in case.blocks:
        blocks[block.function].append(block)
    parts = [Case("  " + function, case.frames, own) for function, own in blocks.items()]
    parts = [part for part in parts if 100 * part.instructions() >= case.instructions()]
    return [case, *sorted(parts, key=Case.instructions, reverse=True)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", metavar="CASE", default=DEFAULT_CASES,
                        help="a case of 'make bench'; tx brings rx with it")
    parser.add_argument("--cpu", action="append", help=f"default: {', '.join(CPUS)}")
    parser.add_argument("--impl", choices=["neon", "portable"], default="neon")
    output = parser.add_mutually_exclusive_group()
    output.add_argument("--json", action="store_true")
    output.add_argument("--profile", action="store_true",
                        help="show each function's share, in the first batch of frames")
    options = parser.parse_args()
    cpus = options.cpu or CPUS

    build()
    cases = trace(options.impl, options.cases, 1 if options.profile else ENOUGH_INSTRUCTIONS)
    if options.profile:
        cases = [part for case in cases for part in by_function(case)]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        table = list(pool.map(lambda case: [cycles(case, cpu) for cpu in cpus], cases))

    if options.json:
        print(json.dumps([{"case": case.name, "cpu": cpu, "cycles": figure}
                          for case, row in zip(cases, table) for cpu, figure in zip(cpus, row)],
                         indent=2))
        return
    print(f"{'case':36}{'instructions':>13}" + "".join(f"{cpu:>12}" for cpu in cpus))
    for case, row in zip(cases, table):
        print(f"{case.name:36}{case.instructions() / case.frames:13.0f}" +
              "".join(f"{figure:12}" for figure in row))
    print("Cycles for an RS frame, or on 100BASE-T1 for the 120 pairs of 3600 ns.\n"
          "They assume perfect caches and branch prediction, so they are a floor.")


if __name__ == "__main__":
    main()
