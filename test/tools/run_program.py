"""%run FILE [FLAG...]: builds FILE at -O0 and -O2 and checks what it does."""

import difflib
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

SECONDS = 120


def directives(source: Path, name: str) -> list[str]:
    text = source.read_text(errors="replace")
    return re.findall(rf"(?://|#) {name}:(?: (.*))?$", text, re.MULTILINE)


def check(source: Path, flags: list[str], program: str) -> str | None:
    """Returns what went wrong, if anything did."""
    command = [os.environ["ZL"], str(source), *flags, "-o", program]
    status = subprocess.run(command, timeout=SECONDS).returncode
    if status != 0:
        return f"the compiler exited with {status}"

    result = subprocess.run([program], timeout=SECONDS, errors="replace",
                            stdout=subprocess.PIPE, stdin=subprocess.DEVNULL)
    wanted = [line + "\n" for line in directives(source, "OUT")]
    problem = "".join(difflib.unified_diff(
        wanted, result.stdout.splitlines(keepends=True), "wanted", "printed"))
    if result.returncode != int((directives(source, "EXIT") or ["0"])[0]):
        problem += f"the program exited with {result.returncode}"
    return problem or None


def main() -> None:
    source, *flags = sys.argv[1:]
    with tempfile.TemporaryDirectory() as folder:
        for level in ("-O0", "-O2"):
            problem = check(Path(source), [level, *flags], folder + "/program")
            if problem:
                sys.exit(f"{source} at {level}:\n{problem}")


if __name__ == "__main__":
    main()
