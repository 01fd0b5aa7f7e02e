"""Checks format, style and layering, of the files named or of all of them."""

import re
import subprocess
import sys
from pathlib import Path

import tidy

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build"
CXX_FOLDERS = {"bench", "examples", "fuzz", "include", "lib", "tools",
               "unittests"}
# Their .cpp files are in ZL's dialect, which clang-tidy cannot read.
ZL_FOLDERS = {Path("bench/classes"), Path("examples/growing-library")}


def run(*command: str | Path, folder: Path = ROOT) -> bool:
    """Shows the command's output only if it fails."""
    result = subprocess.run(command, cwd=folder, stdout=subprocess.PIPE,
                            stderr=subprocess.STDOUT, errors="replace")
    if result.returncode != 0:
        print(result.stdout, end="", flush=True)
    return result.returncode == 0


def list_files() -> list[Path]:
    names = subprocess.check_output(
        ["git", "ls-files", "-z", "--cached", "--others",
         "--exclude-standard"], cwd=ROOT, text=True).split("\0")
    return [Path(name) for name in names if (ROOT / name).is_file()]


def first_line(file: Path) -> bytes:
    with (ROOT / file).open("rb") as stream:
        return stream.readline()


def main() -> int:
    files = [Path(name).resolve().relative_to(ROOT) for name in sys.argv[1:]]
    files = files or list_files()
    cxx = [f for f in files
           if f.suffix in (".h", ".cpp") and f.parts[0] in CXX_FOLDERS]
    python = [f for f in files if f.suffix == ".py"]
    typed = [f for f in python if f.parts[:2] != ("test", "lit")]
    shell = [f for f in files if re.match(rb"#!.*sh$|# shellcheck ",
                                          first_line(f))]

    # This also makes what clang-tidy reads: the compile commands, and the
    # generated code.
    verdicts = {"layering": run("ninja", "-C", BUILD, "lib/layering.stamp",
                                "lib/Macro/Callbacks.inc")}
    if cxx:
        verdicts["clang-format"] = run("clang-format-19", "--dry-run",
                                       "--Werror", *cxx)
        verdicts["clang-tidy"] = tidy.check(
            [ROOT / f for f in cxx
             if f.suffix == ".cpp" and f.parent not in ZL_FOLDERS])
    if python:
        verdicts["flake8"] = run("flake8", *python)
    if typed:
        verdicts["mypy"] = run("mypy", "--strict", *typed)
    if shell:
        verdicts["shellcheck"] = run("shellcheck", *shell)

    for check, is_clean in verdicts.items():
        print(f"{check}: {'ok' if is_clean else 'FAILED'}")
    return 0 if all(verdicts.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
