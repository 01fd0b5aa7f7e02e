"""%examples PAGE: runs the examples of a page of the docs, in order.

A `zl` block that starts with a comment like `// name.zlh` is saved under that
name. One that defines `main` is checked as by %run. A `console` block's `$`
lines are run by the shell, and must succeed.
"""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from run_program import check

BLOCK = re.compile(r"^```(zl|console)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
FILE_NAME = re.compile(r"// (\S+\.\w+)\n")


def run_block(language: str, code: str) -> str | None:
    """Returns what went wrong, if anything did."""
    if language == "console":
        for command in re.findall(r"^\$ (.*)", code, re.MULTILINE):
            if subprocess.run(command, shell=True).returncode != 0:
                return f"'{command}' failed"
        return None

    named = FILE_NAME.match(code)
    source = Path(named[1] if named else "example.zl")
    source.write_text(code, "utf-8")
    if "int main(" in code:
        return check(source, ["-Wall", "-Werror"], "./example")
    return None if named else "it has neither a file name nor a main function"


def main() -> None:
    page = Path(sys.argv[1]).resolve()
    text = page.read_text("utf-8")
    blocks = list(BLOCK.finditer(text))
    if not blocks:
        sys.exit(f"{page} has no examples")
    compiler_folder = os.path.dirname(os.environ["ZL"])
    os.environ["PATH"] = compiler_folder + os.pathsep + os.environ["PATH"]
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for block in blocks:
            problem = run_block(block[1], block[2])
            if problem:
                line = text.count("\n", 0, block.start()) + 1
                sys.exit(f"{page}:{line}:\n{problem}")


if __name__ == "__main__":
    main()
