"""check_hygiene.py SEED COUNT: renaming never changes what a program prints.

A generated program has several authors: each macro, and `main`. It is run
once with every variable and label spelled differently, and again with each
author's own names drawn from one small pool, so that they clash with those of
the other authors and with the globals and macros that it does not use.
"""

import os
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

GLOBALS = ["g0", "g1", "g2"]
NUM_MACROS = 8
OWN_NAME = re.compile(r"\b_\d+\b")


class Author:
    """Writes one definition, whose own names are `_0`, `_1` and so on."""

    def __init__(self, rng: random.Random, macros: dict[str, str]) -> None:
        self.rng = rng
        self.macros = macros
        self.count = 0

    def fresh(self) -> str:
        self.count += 1
        return f"_{self.count - 1}"

    def pick_macro(self, kind: str) -> str | None:
        names = [name for name, k in self.macros.items() if k == kind]
        return self.rng.choice(names) if names else None

    def expression(self, scope: list[str], depth: int = 2) -> str:
        if depth == 0 or self.rng.random() < 0.3:
            return self.rng.choice(scope * 3 + GLOBALS + ["7u"])
        left, right = (self.expression(scope, depth - 1) for _ in range(2))
        macro = self.pick_macro("expression")
        if macro and self.rng.random() < 0.3:
            return f"{macro}({left}, {right})"
        return f"({left} * 3u {self.rng.choice('+-^')} {right})"

    def statement(self, scope: list[str], depth: int = 2) -> str:
        """Adds what it declares to scope."""
        value = self.expression(scope)
        binder = self.pick_macro("binder")
        choice = self.rng.randrange(4 if depth else 2)
        if choice == 0:
            scope.append(self.fresh())
            return f"unsigned {scope[-1]} = {value};"
        if choice == 1 or not binder:
            return f'printf("%u\\n", {value});'
        name = self.fresh()
        body = self.statement(scope + [name], depth - 1)
        return f"{binder}({name}, {value}, {{ {body} }});"

    def expression_macro(self, name: str, scope: list[str]) -> str:
        a, b, local = self.fresh(), self.fresh(), self.fresh()
        scope = scope + [a, b]
        return (f"macro {name}({a}, {b}) {{ ({{ unsigned {local} = "
                f"{self.expression(scope, 1)}; {local} * 5u + {b} + "
                f"{self.expression(scope + [local], 1)}; }}); }}")

    def binder_macro(self, name: str) -> str:
        variable, value, body, laps, label = (self.fresh() for _ in range(5))
        return (f"macro {name}({variable}, {value}, {body}) {{ "
                f"unsigned {laps} = 0; {label}: {{ unsigned {variable} = "
                f"{value} + {self.expression([laps], 1)}; {body}; }} "
                f"if (++{laps} < 2) goto {label}; }}")

    def macro_writer(self, name: str) -> str:
        defined, given, state = self.fresh(), self.fresh(), self.fresh()
        return (f"macro make_{name}({defined}, {given}) {{ unsigned {state} "
                f"= 11; {self.expression_macro(defined, [given, state])} }}")

    def main(self) -> str:
        scope: list[str] = []
        body = "\n  ".join(self.statement(scope) for _ in range(8))
        total = " + ".join(scope + ["0u"])
        return f'int main() {{\n  {body}\n  printf("%u\\n", {total});\n}}'


def generate(rng: random.Random) -> list[str]:
    parts = [f"unsigned {name} = {rng.randrange(999)};" for name in GLOBALS]
    macros: dict[str, str] = {}
    for index in range(NUM_MACROS):
        name, author = f"m{index}", Author(rng, dict(macros))
        macros[name] = "binder" if index % 3 == 1 else "expression"
        if index % 3 == 0:
            parts.append(author.expression_macro(name, []))
        elif index % 3 == 1:
            parts.append(author.binder_macro(name))
        else:
            parts.append(author.macro_writer(name))
            parts.append(f"make_{name}({name}, {rng.choice(GLOBALS)});")
    return parts + [Author(rng, macros).main()]


def spell_apart(part: str, index: int) -> str:
    return OWN_NAME.sub(lambda own: f"own{index}{own[0]}", part)


def spell_alike(part: str, rng: random.Random) -> str:
    own = sorted(set(OWN_NAME.findall(part)))
    pool = [name for name in GLOBALS + ["m0", "m1"] if name not in part]
    pool += [f"x{i}" for i in range(len(own) - 1)] + ["x"]
    names: dict[str, str] = dict(zip(own, rng.sample(pool, len(own))))
    return OWN_NAME.sub(lambda name: names[name[0]], part)


def run(parts: list[str], source: Path) -> str:
    source.write_text("\n".join(parts) + "\n")
    result = subprocess.run([os.environ["ZL"], "-w", "--run", str(source)],
                            stdout=subprocess.PIPE, text=True, timeout=120)
    if result.returncode != 0 or not result.stdout:
        sys.exit(f"this program does not run:\n{source.read_text()}")
    return result.stdout


def main() -> None:
    seed, count = map(int, sys.argv[1:])
    rng = random.Random(seed)
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder) / "program.zl"
        for _ in range(count):
            parts = generate(rng)
            apart = [spell_apart(part, i) for i, part in enumerate(parts)]
            alike = [spell_alike(part, rng) for part in parts]
            if run(apart, source) != run(alike, source):
                sys.exit("these programs print different things:\n"
                         + "\n".join(apart + [""] + alike))


if __name__ == "__main__":
    main()
