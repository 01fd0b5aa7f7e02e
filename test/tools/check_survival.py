"""Seeded damage: the compiler must give valid IR, or an error with a place.

    check_survival.py tokens SEED COUNT FILE...
        COUNT times, drops, replaces or inserts one token of one FILE.
    check_survival.py nodes SEED COUNT
        Gives every primitive COUNT lists of arguments of the wrong shape.
"""

import os
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TOKEN = re.compile(r'//.*|"(?:[^"\\\n]|\\.)*"|[\w$@]+|[-+<>=&|:.]+|\S')
LOCATED_ERROR = re.compile(r"^\S+:(\d+):\d+: error: ", re.MULTILINE)

DECLARATIONS = """\
int v; int f(int); typedef int T; struct S { int x; } s; macro m(a) { a; }
module M { int x; } user_type U { associate_type int; } fluid_binding it;
"""
SHAPES = """
    v f T s m M U x it new 1 1 1 v v "" + . ... @ @v :static :(bits)
    :(attribute) :(export) :(default) :(asm)
    () (()) ("") (@) (@,v,v) (.) (.,1,2) (.,())
    (.,((int),"")) (int) (int) (void) (T) (struct,S) (struct,"") (.ptr)
    (.ptr,(int)) (.type) (.type,(int)) (.fun,(.),(int)) (.ref,(int)) (n,"")
    (c,"") (s,"") (s,v) (id) (id,"") (::) (::,M) (::,M,x) (::,"",v) (`,v)
    (`,"",tag) (fluid,it) (tid,v,v) (operator,"") (mid) (stmt) (exp) (noop)
    (block) ({...}) ({...},v) ({,}) (call) (call,m,(.)) (var) (var,"",(int))
    (fun,f) (case) ("()") ("{}",v) ("@{}") (parm) (<@) (.designate) (":")
"""


def compile_or_exit(source: Path, text: str, flags: list[str]) -> list[int]:
    """Returns the lines that have errors."""
    source.write_text(text)
    output = source.with_suffix(".ll")
    result = subprocess.run(
        [os.environ["ZL"], "-w", "-ferror-limit=0", "-S", "-emit-llvm", *flags,
         str(source), "-o", str(output)],
        stderr=subprocess.PIPE, text=True, errors="replace", timeout=120)
    lines = [int(line) for line in LOCATED_ERROR.findall(result.stderr)]
    if result.returncode == 0:
        survived = subprocess.run(
            ["llvm-as", "--disable-output", str(output)]).returncode == 0
    else:
        survived = (result.returncode == 1 and bool(lines)
                    and len(lines) == result.stderr.count("error: ")
                    and "-fcompiler-stack" not in result.stderr)
    if not survived:
        sys.exit(f"{text}\nstatus {result.returncode}:\n{result.stderr}")
    return lines


def damage(text: str, rng: random.Random) -> str:
    tokens = [t for t in TOKEN.finditer(text) if not t[0].startswith("//")]
    victim, other = rng.choice(tokens), rng.choice(tokens)[0]
    edit = rng.choice(["", other, f"{other} {victim[0]}"])
    return f"{text[:victim.start()]} {edit} {text[victim.end():]}"


def check_tokens(rng: random.Random, count: int, files: list[Path],
                 folder: Path) -> None:
    for _ in range(count):
        file = rng.choice(files)
        compile_or_exit(folder / file.name, damage(file.read_text(), rng),
                        ["-I", str(file.parent)])


def primitives() -> list[tuple[str, int, int]]:
    """The head and the least and greatest number of arguments of each."""
    words = (ROOT / "include/zl/Expand/Words.def").read_text()
    spellings = dict(re.findall(r'ZL_WORD\((\w+), (".*")\)', words))
    table = (ROOT / "lib/Expand/Primitives.def").read_text()
    return [(spellings[word], int(low), 3 if high == "Any" else int(high))
            for word, low, high
            in re.findall(r"^ZL_\w+\((\w+), \w+, (\d), (\w+)\)", table, re.M)
            if not word.endswith("File")]  # A missing file ends the run.


def check_nodes(rng: random.Random, count: int, folder: Path) -> None:
    shapes = [re.sub(r",(?!})", " ", shape) for shape in SHAPES.split()]
    for _ in range(count):
        lines = DECLARATIONS.splitlines()
        for head, low, high in primitives():
            parts = rng.choices(shapes, k=rng.randint(low, max(low, high)))
            form = f"__raw({head} {' '.join(parts)});"
            lines.append(rng.choice([
                f"void g{len(lines)}() {{ {form} }}",
                f"long g{len(lines)}() {{ return {form} }}",
                f"struct G{len(lines)} {{ {form} }};",
                f"module G{len(lines)} {{ {form} }}"]))
        # What is accepted must also get through code generation.
        source = folder / "nodes.zl"
        while bad := compile_or_exit(source, "\n".join(lines), []):
            if min(bad) <= DECLARATIONS.count("\n"):
                break
            lines = [line for n, line in enumerate(lines, 1) if n not in bad]


def main() -> None:
    kind, seed, count, *files = sys.argv[1:]
    rng = random.Random(int(seed))
    with tempfile.TemporaryDirectory() as folder:
        if kind == "nodes":
            check_nodes(rng, int(count), Path(folder))
        else:
            check_tokens(rng, int(count), [Path(file) for file in files],
                         Path(folder))


if __name__ == "__main__":
    main()
