"""Prints the run time of a loop of virtual calls, as a ratio to clang++-19's.

usage: classes.py [ZL]

The programs take turns, and each figure is the least processor time of the
rounds.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
SOURCES = [HERE / "classes" / "loop.cpp", HERE / "classes" / "shapes.cpp"]
ROUNDS = 7


def measure(program: Path) -> tuple[float, bytes]:
    with subprocess.Popen([program], stdout=subprocess.PIPE) as child:
        assert child.stdout
        output = child.stdout.read()
        _, status, usage = os.wait4(child.pid, 0)
    if status != 0:
        sys.exit(f"failed: {program}")
    return usage.ru_utime + usage.ru_stime, output


def main() -> None:
    zl = Path(sys.argv[1] if sys.argv[1:] else "build/tools/zl/zl")
    with tempfile.TemporaryDirectory() as folder:
        ours, peer = Path(folder, "zl"), Path(folder, "clang")
        subprocess.run([zl, "-O2", *SOURCES, "-o", ours], check=True)
        subprocess.run(["clang++-19", "-O2", *SOURCES, "-o", peer], check=True)
        runs = [(measure(ours), measure(peer)) for _ in range(ROUNDS)]
    our_time, our_output = min(first for first, _ in runs)
    peer_time, peer_output = min(second for _, second in runs)
    if our_output != peer_output:
        sys.exit("the two programs print different results")
    print(f"zl {our_time:.3f} s, clang++-19 {peer_time:.3f} s, "
          f"ratio {our_time / peer_time:.2f}")


if __name__ == "__main__":
    main()
