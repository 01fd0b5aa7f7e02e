"""Fails if a file includes a header that its layer may not use.

The arguments are the layers, lowest first.
"""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
INCLUDE = re.compile(r'^#include ["<](.*)[">]', re.MULTILINE)

# Headers that are slow to compile, and the layers whose sources may use them.
CONFINED = {
    ("llvm/IR/", "llvm/ExecutionEngine/", "llvm/Passes/", "llvm/Transforms/"):
        {"CodeGen", "Macro"},
    ("clang/",): {"Frontend", "Driver"},
}


def objection(header: str, layer: str, is_interface: bool,
              layers: list[str]) -> str | None:
    if header.startswith("../"):
        return "it is private to its folder"
    if is_interface and layer == "Frontend" and "/" in header:
        if not header.startswith("zl/Frontend/"):
            return "it is not installed"
    if header.startswith("zl/"):
        if header.split("/")[1] not in layers[:layers.index(layer) + 1]:
            return f"its layer comes after {layer}"
    for prefixes, users in CONFINED.items():
        if header.startswith(prefixes) and (is_interface
                                            or layer not in users):
            return "it belongs inside lib/" + " or lib/".join(sorted(users))
    return None


def main() -> None:
    layers = sys.argv[1:]
    problems = []
    for layer in layers:
        for top in ("include/zl", "lib"):
            for file in sorted((ROOT / top / layer).rglob("*.*")):
                for header in INCLUDE.findall(file.read_text("utf-8")):
                    why = objection(header, layer, top != "lib", layers)
                    if why:
                        problems.append(f"{file.relative_to(ROOT)}: error: "
                                        f"cannot include {header}: {why}")
    if problems:
        sys.exit("\n".join(problems))


if __name__ == "__main__":
    main()
