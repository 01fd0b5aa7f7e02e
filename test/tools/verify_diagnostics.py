"""%verify FILE [FLAG...]: compares diagnostics with the comments in FILE."""

import json
import os
import re
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

EXPECTATION = re.compile(
    r"expected-(error|warning|note)(?:@([-+]\d+|\*))?(?: +(\d+))? *"
    r"\{\{(.*?\}*)\}\}")


@dataclass
class Message:
    kind: str
    file: Path | None
    line: int
    text: str

    def __str__(self) -> str:
        return f"{self.file}:{self.line}: {self.kind}: {self.text}"

    def accepts(self, seen: "Message") -> bool:
        return (self.kind == seen.kind and self.text in seen.text
                and (self.file is None
                     or (self.file, self.line) == (seen.file, seen.line)))


def read_expected(file: Path) -> Iterator[Message]:
    lines = file.read_text(errors="replace").split("\n")
    for number, line in enumerate(lines, 1):
        for kind, shift, count, text in EXPECTATION.findall(line):
            for _ in range(int(count or 1)):
                if shift == "*":
                    yield Message(kind, None, 0, text)
                else:
                    yield Message(kind, file, number + int(shift or 0), text)


def flatten(diagnostics: list[dict[str, Any]]) -> Iterator[Message]:
    for diagnostic in diagnostics:
        message = Message(diagnostic["kind"], None, 0, diagnostic["message"])
        if "option" in diagnostic:
            message.text += f" [{diagnostic['option']}]"
        for location in diagnostic["locations"][:1]:
            message.file = Path(location["caret"]["file"]).resolve()
            message.line = location["caret"]["line"]
        yield message
        yield from flatten(diagnostic["children"])


def compile_file(source: Path, flags: list[str]) -> list[Message]:
    result = subprocess.run(
        [os.environ["ZL"], "-c", "-o", os.devnull, "-ferror-limit=0",
         "-fdiagnostics-format=json", *flags, str(source)],
        stderr=subprocess.PIPE, errors="replace", timeout=120)
    if result.returncode not in (0, 1):
        sys.exit(f"{result.stderr}\ncompiler status {result.returncode}")
    seen = list(flatten(json.loads(result.stderr.splitlines()[-1])))
    if result.returncode != any(m.kind == "error" for m in seen):
        sys.exit(f"status {result.returncode} belies the diagnostics")
    return seen


def main() -> None:
    source = Path(sys.argv[1]).resolve()
    seen = compile_file(source, sys.argv[2:])
    files = {source} | {m.file for m in seen if m.file and m.file.is_file()
                        and m.file.is_relative_to(source.parent)}
    expected = [m for file in sorted(files) for m in read_expected(file)]

    problems = []
    for wanted in sorted(expected, key=lambda m: (not m.file, -len(m.text))):
        match = next(filter(wanted.accepts, seen), None)
        if match:
            seen.remove(match)
        else:
            problems.append(f"missing: {wanted}")
    problems += [f"unexpected: {m}" for m in seen
                 if m.kind != "note" or m.file in files]
    if problems:
        sys.exit("\n".join(problems))


if __name__ == "__main__":
    main()
