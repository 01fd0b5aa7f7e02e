"""make_seeds.py ZL FOLDER: makes the fuzzers' first inputs from our tests.

Each fuzzer gets FOLDER/NAME/. Small inputs run faster and mutate better, so a
file is also offered paragraph by paragraph.
"""

import hashlib
import json
import re
import subprocess
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LARGEST_SEED = 4096
# As SourceFuzzer.cpp reads them.
MODE_LINES = {".c": "//c\n", ".cpp": "//cpp\n", ".zl": "", ".zlh": ""}

COMMENT = re.compile(r"^\s*//.*\n| +// .*", re.MULTILINE)
SPLIT_FILE = re.compile(r"^(?://|#)--- (\S+)\n", re.MULTILINE)
PARAGRAPH_BREAK = re.compile(r"\n\n(?=\S)")
GRAMMAR_CHANGE = re.compile(r"new_syntax {(.*?;\s*)}", re.DOTALL)
C_STRING = r'"((?:[^"\\]|\\.)*)"'


def read_tests() -> Iterator[tuple[str, str]]:
    """The suffix and text of each file, and of each part of a split one."""
    for file in sorted((ROOT / "test/lit").rglob("*.*")):
        first, *parts = SPLIT_FILE.split(file.read_text("latin-1"))
        for name, text in zip([file.name, *parts[::2]], [first, *parts[1::2]]):
            yield Path(name).suffix, COMMENT.sub("", text)


def with_paragraphs(text: str) -> list[str]:
    return [text, *PARAGRAPH_BREAK.split(text)]


def source_seeds() -> Iterator[str]:
    for suffix, text in read_tests():
        if suffix in MODE_LINES:
            for piece in with_paragraphs(text):
                yield MODE_LINES[suffix] + piece


def zls_seeds(compiler: str) -> Iterator[str]:
    for suffix, text in read_tests():
        if suffix == ".zls":
            yield from with_paragraphs(text)
        elif suffix in (".c", ".zl"):
            for piece in with_paragraphs(text):
                yield subprocess.run(
                    [compiler, "-fno-proc-macros", "--emit=zls", "-x",
                     suffix[1:], "-", "-o", "-"], input=piece,
                    capture_output=True, encoding="latin-1").stdout


def grammar_seeds() -> Iterator[str]:
    yield from PARAGRAPH_BREAK.split(
        (ROOT / "prelude/grammar.peg").read_text())
    for _, text in read_tests():
        yield from GRAMMAR_CHANGE.findall(text)

    unit_test = (ROOT / "unittests/Parse/EngineTest.cpp").read_text()
    basics = re.findall(r'Basics = R"\((.*?)\)";', unit_test, re.DOTALL)[0]
    for body, text in re.findall(rf"match\({C_STRING},\s*{C_STRING}",
                                 unit_test):
        yield basics + json.loads(f'"P = {body};%%{text}"')


def write_seeds(folder: Path, seeds: Iterable[str]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for seed in seeds:
        data = seed.encode("latin-1")
        if 0 < len(data) <= LARGEST_SEED:
            (folder / hashlib.sha1(data).hexdigest()).write_bytes(data)


def main() -> None:
    compiler, folder = sys.argv[1], Path(sys.argv[2])
    write_seeds(folder / "Source", source_seeds())
    write_seeds(folder / "ZLS", zls_seeds(compiler))
    write_seeds(folder / "Grammar", grammar_seeds())


if __name__ == "__main__":
    main()
