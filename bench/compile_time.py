"""Prints zl's compile time and peak memory beside those of clang-19 and gcc.

The compilers take turns, and each figure is the best of the rounds, so that
a busy machine affects them all alike.
"""

import argparse
import os
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

DUKTAPE = Path("/usr/share/duktape/duktape.c")
SMALL_FILES = {
    "empty.c": "int main(void) { return 0; }\n",
    "hello.c": '#include <stdio.h>\nint main(void) { puts("hello"); }\n',
    "headers.c": "".join(
        f"#include <{name}.h>\n" for name in
        ("math", "pthread", "signal", "stdio", "stdlib", "string", "unistd"))
    + "int main(void) { return getpid() < 0; }\n",
}
# A small file takes so little time that it needs more rounds.
SMALL_FILE_FACTOR = 10


@dataclass(order=True)
class Cost:
    seconds: float
    megabytes: float


def measure(command: list[str]) -> Cost:
    start = time.perf_counter()
    _, status, usage = os.wait4(
        os.posix_spawnp(command[0], command, os.environ), 0)
    if status != 0:
        sys.exit(f"failed: {' '.join(command)}")
    return Cost(time.perf_counter() - start, usage.ru_maxrss / 1024)


def compare(compilers: list[str], source: Path, level: str, rounds: int,
            output: Path) -> None:
    flags = [level, "-w", "-c", str(source), "-o", str(output)]
    results = [[measure([compiler, *flags]) for compiler in compilers]
               for _ in range(rounds)]
    ours, *peers = best = [min(costs) for costs in zip(*results)]
    print(f"{source.name + ' ' + level:15}",
          *(f"{c.seconds * 1000:7.0f} ms {c.megabytes:4.0f} MB" for c in best),
          *(f"{ours.seconds / peer.seconds:9.2f}" for peer in peers),
          flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--zl", default="build/tools/zl/zl")
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--levels", nargs="+", default=["0"], metavar="N",
                        help="optimisation levels for duktape.c")
    options = parser.parse_args()
    compilers = [options.zl, "clang-19", "gcc"]

    print(f"{'':15}", *(f"{Path(name).name:>18}" for name in compilers),
          " zl/clang", "   zl/gcc")
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "output.o")
        for name, text in SMALL_FILES.items():
            Path(folder, name).write_text(text)
            compare(compilers, Path(folder, name), "-O0",
                    options.rounds * SMALL_FILE_FACTOR, output)
        for level in options.levels:
            compare(compilers, DUKTAPE, f"-O{level}", options.rounds, output)


if __name__ == "__main__":
    main()
