"""Checks format, style and layering, of the files named or of all of them.

clang-tidy is slow, so a file that has passed is remembered by a hash of all
that could change the verdict.
"""

import functools
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build"
CACHE = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache"), "zl")
CXX_FOLDERS = {"bench", "examples", "fuzz", "include", "lib", "tools",
               "unittests"}
INCLUDE = re.compile(rb'^#include "(.*)"', re.MULTILINE)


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


@functools.cache
def read_compile_flags() -> dict[Path, list[str]]:
    """Only the flags that matter to clang-tidy; no precompiled header."""
    flags = {}
    for entry in json.loads((BUILD / "compile_commands.json").read_text()):
        flags[(BUILD / entry["file"]).resolve()] = [
            word for word in shlex.split(entry["command"])
            if word.startswith(("-I", "-isystem", "-D", "-std="))
            and word != "-DNDEBUG"]
    return flags


def find_headers(file: Path, folders: list[Path], found: set[Path]) -> None:
    found.add(file)
    for name in INCLUDE.findall(file.read_bytes()):
        places = [folder / name.decode() for folder in [file.parent, *folders]]
        header = next((p.resolve() for p in places if p.is_file()), None)
        if header and header not in found:
            find_headers(header, folders, found)


def tidy(file: Path) -> bool:
    source = ROOT / file
    flags = read_compile_flags().get(source, ["-std=c++20", "-I../include"])
    inputs = {ROOT / ".clang-tidy"}
    find_headers(source, [BUILD / f[2:] for f in flags if f.startswith("-I")],
                 inputs)
    key = hashlib.sha256(repr((str(file), flags)).encode())
    for path in sorted(inputs):
        key.update(path.read_bytes())
    record = CACHE / "tidy" / key.hexdigest()
    if record.exists():
        return True
    if not run("clang-tidy-19", "--quiet", source, "--", *flags, folder=BUILD):
        return False
    record.parent.mkdir(parents=True, exist_ok=True)
    record.touch()
    return True


def tidy_all(files: list[Path]) -> bool:
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        return all(list(pool.map(tidy, files)))


def main() -> int:
    files = [Path(name).resolve().relative_to(ROOT) for name in sys.argv[1:]]
    files = files or list_files()
    cxx = [f for f in files
           if f.suffix in (".h", ".cpp") and f.parts[0] in CXX_FOLDERS]
    python = [f for f in files if f.suffix == ".py"]
    typed = [f for f in python if f.parts[:2] != ("test", "lit")]
    shell = [f for f in files if re.match(rb"#!.*sh$|# shellcheck ",
                                          first_line(f))]

    # Building this also brings the list of compile commands up to date.
    verdicts = {"layering": run("ninja", "-C", BUILD, "lib/layering.stamp")}
    if cxx:
        verdicts["clang-format"] = run("clang-format-19", "--dry-run",
                                       "--Werror", *cxx)
        verdicts["clang-tidy"] = tidy_all(
            [f for f in cxx if f.suffix == ".cpp"])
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
