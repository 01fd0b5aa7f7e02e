"""Prints zl's time and peak memory beside those of its peers.

The commands of a row take turns, and each figure is the best of the rounds,
so that a busy machine affects them all alike. Time is processor time, that of
child processes included.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import programs

DUKTAPE = Path("/usr/share/duktape")
# A small file takes so little time that it needs more rounds.
SMALL_FILE_FACTOR = 10

Command = list[str]


@dataclass(order=True)
class Cost:
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds * 1000:7.0f} ms {self.megabytes:4.0f} MB"


def measure(command: Command) -> Cost:
    # A child's peak memory would start at this process's; `time` is tiny.
    process = os.posix_spawnp(
        "time", ["time", "-f", "%M", "-o", "peak", *command], os.environ)
    _, status, usage = os.wait4(process, 0)
    if status != 0:
        sys.exit(f"failed: {' '.join(command)}")
    return Cost(usage.ru_utime + usage.ru_stime,
                int(Path("peak").read_text()) / 1024)


def heading(*columns: str) -> None:
    print(f"\n{'':26}", f"{'time':>6} {'memory':>6}",
          *(f"{column:>18}" for column in columns))


def row(label: str, commands: list[Command], rounds: int) -> None:
    """The ratios are of the first command to the second."""
    results = [[measure(c) for c in commands] for _ in range(rounds)]
    best: list[Cost] = [min(costs) for costs in zip(*results)]
    print(f"{label:26} {best[0].seconds / best[1].seconds:6.2f}",
          f"{best[0].megabytes / best[1].megabytes:6.2f}", *best, flush=True)


def write(name: str, text: str) -> str:
    Path(name).write_text(text)
    return name


def real_programs() -> list[str]:
    return [str(DUKTAPE / "duktape.c"), write("stb.c", programs.STB)]


def bench_compile(zl: str, rounds: int) -> None:
    heading("zl", "clang-19", "gcc", "tcc")
    for source in real_programs():
        for flags, peers in ((["-fsyntax-only"], ["clang-19", "gcc"]),
                             (["-O0", "-c"], ["clang-19", "gcc", "tcc"])):
            row(f"{Path(source).name} {' '.join(flags)}",
                [[cc, "-w", *flags, source] for cc in [zl, *peers]], rounds)


def bench_optimised(zl: str, rounds: int) -> None:
    heading("zl", "clang-19")
    main = write("main.c", programs.DUKTAPE_MAIN)
    companions: list[list[str]] = [[main], []]
    for source, others in zip(real_programs(), companions):
        name = Path(source).name
        builds = [[cc, "-w", "-O2", "-c", source, "-o", f"{i}.o"]
                  for i, cc in enumerate([zl, "clang-19"])]
        row(f"{name} -O2 -c", builds, 1)
        for i in range(len(builds)):
            subprocess.run(["gcc", f"-I{DUKTAPE}", f"{i}.o", *others, "-lm",
                            "-o", f"run{i}"], check=True)
        row(f"{name} run time", [["./run0"], ["./run1"]], rounds)


def bench_small(zl: str, rounds: int) -> None:
    heading("zl -c", "gcc -c hello.c", "clang -c hello.c")
    hello = write("hello.c", programs.HELLO)
    peers = [["gcc", "-c", hello], ["clang-19", "-c", hello]]
    rounds *= SMALL_FILE_FACTOR
    row(hello, [[zl, "-c", hello], *peers], rounds)
    for label, text in programs.SMALL_ZL.items():
        row(label, [[zl, "-c", write("small.zl", text)], *peers], rounds)


def bench_macros(zl: str, rounds: int) -> None:
    heading("zl, macro", "clang-19, #define")
    ours = write("calls.zl", programs.macro_calls(100_000))
    theirs = write("calls.c", programs.macro_calls(100_000, use_define=True))
    row("100,000 calls", [[zl, "-fsyntax-only", ours],
                          ["clang-19", "-fsyntax-only", theirs]], rounds)


def bench_scaling(zl: str, rounds: int) -> None:
    heading("ten times the size", "the size")
    for label, (size, generate) in programs.GROWING.items():
        row(f"{size:,} {label}",
            [[zl, "-fsyntax-only", write(f"{n}.zl", generate(n))]
             for n in (10 * size, size)], rounds)


SUITES = {"compile": bench_compile, "optimised": bench_optimised,
          "small": bench_small, "macros": bench_macros,
          "scaling": bench_scaling}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--zl", default="build/tools/zl/zl")
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--only", nargs="+", choices=SUITES, default=SUITES)
    options = parser.parse_args()
    zl = os.path.abspath(options.zl)
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for suite in options.only:
            SUITES[suite](zl, options.rounds)


if __name__ == "__main__":
    main()
