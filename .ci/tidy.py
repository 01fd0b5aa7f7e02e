"""Runs clang-tidy, as seldom as it can.

Nearly all of its time goes on the headers of LLVM and the standard library.
So files are checked several to a translation unit, and one that has passed is
remembered by a hash of all that could change the verdict.
"""

import functools
import hashlib
import json
import os
import re
import shlex
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build"
CACHE = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache"),
             "zl", "tidy")
BATCH_SIZE = 16
INCLUDE = re.compile(rb'^#include "(.*)"', re.MULTILINE)
# What a file declares for itself, and another could declare too.
LOCAL_NAME = re.compile(
    r"^(?!using namespace)(?:static|constexpr|struct|class|enum|using|int)\b"
    r"(?:<[^(={;]*>|[^(={;<])*?(\w+)(?:\[\w*\])?\s*(?:[({=;]|: |final)",
    re.MULTILINE)

Flags = tuple[str, ...]


@functools.cache
def read_compile_flags() -> dict[Path, Flags]:
    """Only the flags that matter to clang-tidy; no precompiled header."""
    flags = {}
    for entry in json.loads((BUILD / "compile_commands.json").read_text()):
        flags[(BUILD / entry["file"]).resolve()] = tuple(
            word for word in shlex.split(entry["command"])
            if word.startswith(("-I", "-isystem", "-D", "-std="))
            and word != "-DNDEBUG")
    return flags


def flags_of(file: Path) -> Flags:
    return read_compile_flags().get(file, ("-std=c++20", "-I../include"))


def preamble_of(file: Path) -> list[Path]:
    """As in the build, so that no verdict depends on a file's neighbours."""
    # A few, such as the example hosts, are built without LLVM's headers.
    has_llvm = any(flag.startswith("-isystem") for flag in flags_of(file))
    return [ROOT / "lib/pch/Common.h"] if has_llvm else []


def find_headers(file: Path, folders: list[Path], found: set[Path]) -> None:
    found.add(file)
    for name in INCLUDE.findall(file.read_bytes()):
        places = [folder / name.decode() for folder in [file.parent, *folders]]
        header = next((p.resolve() for p in places if p.is_file()), None)
        if header and header not in found:
            find_headers(header, folders, found)


@functools.cache
def record_of(file: Path) -> Path:
    """A path that exists if the file, as it is now, has passed."""
    inputs = {ROOT / ".clang-tidy", Path(__file__).resolve(),
              *preamble_of(file)}
    folders = [BUILD / f[2:] for f in flags_of(file) if f.startswith("-I")]
    find_headers(file, folders, inputs)
    key = hashlib.sha256()
    for path in sorted(inputs):
        key.update(path.read_bytes())
    return CACHE / key.hexdigest()


def make_batches(files: list[Path]) -> list[list[Path]]:
    batches: list[tuple[list[Path], set[str]]] = []
    for file in files:
        names = set(LOCAL_NAME.findall(file.read_text()))
        for batch, taken in batches:
            if (len(batch) < BATCH_SIZE and not names & taken
                    and flags_of(batch[0]) == flags_of(file)):
                batch.append(file)
                taken.update(names)
                break
        else:
            batches.append(([file], names))
    return sorted((batch for batch, _ in batches), key=len, reverse=True)


def check_batch(files: list[Path]) -> bool:
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as unit:
        unit.writelines(f'#include "{file}"\n'
                        for file in [*preamble_of(files[0]), *files])
        unit.flush()
        result = subprocess.run(
            ["clang-tidy-19", "--quiet", f"--config-file={ROOT}/.clang-tidy",
             unit.name, "--", *flags_of(files[0])],
            cwd=BUILD, capture_output=True, errors="replace")

    if "clang-diagnostic-error" in result.stdout and len(files) > 1:
        # Two of them do not go together after all.
        half = len(files) // 2
        return all([check_batch(files[:half]), check_batch(files[half:])])
    if result.returncode != 0:
        print(result.stdout or result.stderr, end="", flush=True)
        return False
    CACHE.mkdir(parents=True, exist_ok=True)
    for file in files:
        record_of(file).touch()
    return True


def check(files: list[Path]) -> bool:
    batches = make_batches([f for f in files if not record_of(f).exists()])
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        return all(list(pool.map(check_batch, batches)))
