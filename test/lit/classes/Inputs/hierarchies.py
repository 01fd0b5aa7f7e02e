"""Writes a C++ program with random class hierarchies, for two compilers.

usage: hierarchies.py SEED COUNT

Each class has its members defined in one of left.cpp and right.cpp, and is
used from both. rtti.cpp looks at the objects' dynamic types, and is only for
g++.
"""

import random
import sys
from pathlib import Path

SCALARS = ["char", "short", "int", "long", "float", "float", "double", "bool"]
rng = random.Random(int(sys.argv[1]))
header = ["#include <stdio.h>"]
halves = {"left": [], "right": []}
uses = []
rtti = ["#include <typeinfo>"]


class Class:
    def __init__(self, earlier):
        self.name = f"C{len(earlier)}"
        self.base = rng.choice(earlier[-6:] + [None] * 4)
        self.virtuals = set(self.base.virtuals if self.base else ())
        self.members, self.definitions = [], []
        # Each scalar within an object, as an expression for one named `{}`.
        self.leaves = list(self.base.leaves if self.base else ())
        self.places = []
        small = [c for c in earlier if len(c.leaves) < 3]
        for index in range(rng.choice([0, 0, 1, 1, 2, 3])):
            self.add_field(f"f{len(earlier)}_{index}", small)
        self.add_methods()

    def add_field(self, name, small):
        shape = rng.choice("sssssbao")
        if shape == "b":
            kind = rng.choice(["unsigned", "unsigned char", "unsigned long"])
            self.members.append(f"{kind} {name} : {rng.randint(1, 8)};")
            self.leaves.append("{}." + name)
            return
        self.places.append(name)
        if shape == "o" and small:
            inner = rng.choice(small)
            self.members.append(f"{inner.name} {name};")
            self.leaves += [leaf.format("{}." + name) for leaf in inner.leaves]
        elif shape == "a":
            self.members.append(f"{rng.choice(SCALARS)} {name}[3];")
            self.leaves += ["{}." + f"{name}[{at}]" for at in range(3)]
        else:
            self.members.append(f"{rng.choice(SCALARS)} {name};")
            self.leaves.append("{}." + name)

    def add_method(self, prefix, result, signature, body):
        if rng.random() < 0.3:
            self.members.append(f"{prefix}{result} {signature} {{ {body} }}")
            return
        self.members.append(f"{prefix}{result} {signature};")
        self.definitions.append(
            f"{result} {self.name}::{signature} {{ {body} }}")

    def add_methods(self):
        name = self.name
        if rng.random() < 0.5:
            self.add_method("", "", f"{name}()", f'puts("make {name}");')
        if rng.random() < 0.2:
            is_virtual = rng.random() < 0.7
            self.virtuals |= {"~"} if is_virtual else set()
            self.add_method("virtual " * is_virtual, "", f"~{name}()",
                            f'puts("end {name}");')
        for method in ["f(int n)", "f(double n) const", "g(int n)"]:
            if rng.random() < (0.5 if method in self.virtuals else 0.05):
                self.virtuals.add(method)
                self.add_method("virtual ", "void", method,
                                f'printf("{name}::{method} %d\\n", (int)n);')

    def fill(self, target, start):
        return " ".join(f"{leaf.format(target)} = {start + at};"
                        for at, leaf in enumerate(self.leaves))

    def show(self, source):
        return "".join(f'printf(" %g", (double){leaf.format(source)}); '
                       for leaf in self.leaves) + 'puts("");'

    def use(self):
        name = self.name
        steps = [f'printf("{name} %zu %zu", sizeof a, alignof({name}));']
        steps += [f'printf(" %td", (char *)&a.{field} - (char *)&a);'
                  for field in self.places]
        steps += [self.fill("a", 1), self.fill("b", 40),
                  f"{name} c = relay(7, a, 0.5f, b, 9);", self.show("c")]
        if self.base:
            base = self.base.name
            steps += [f"{base} &part = a; part = b;", self.show("a"),
                      'printf("%td\\n", (char *)&part - (char *)&a);']
        seen = self.base if self.base and self.base.virtuals else self
        if seen.virtuals:
            steps += [f"{seen.name} *p = new {name};", f"identify{name}(p);"]
            steps += [f"p->{method[0]}({'2.0' if 'double' in method else 1});"
                      for method in sorted(seen.virtuals - {"~"})]
            steps += ["delete p;" if "~" in seen.virtuals
                      else f"delete ({name} *)p;"]
            header.append(f"void identify{name}({seen.name} *);")
            rtti.append(f"void identify{name}({seen.name} *p) {{ "
                        'printf("%s %d\\n", typeid(*p).name(), '
                        f"dynamic_cast<{name} *>(p) == p); }}")
        uses.append(f"{{ {name} a, b;\n  " + "\n  ".join(steps) + " }")

    def write(self):
        name = self.name
        base = f" : public {self.base.name}" if self.base else ""
        relay = f"{name} relay(int i, {name} a, float x, {name} b, long n)"
        header.append(f"struct {name}{base} {{ {' '.join(self.members)} }};")
        header.append(relay + ";")
        halves[rng.choice(list(halves))] += self.definitions + [
            f'{relay} {{ printf("%d %g %ld", i, x, n); '
            f"{self.show('a')} return b; }}"]
        self.use()


classes = []
for _ in range(int(sys.argv[2])):
    classes.append(Class(classes))
    classes[-1].write()

body = "\n".join(uses)
halves["left"].append(f"void use_left() {{\n{body}\n}}")
halves["right"].append(
    f"void use_left();\nint main() {{\nuse_left();\n{body}\n}}")
Path("classes.h").write_text("\n".join(header) + "\n")
for stem, lines in {**halves, "rtti": rtti}.items():
    Path(stem + ".cpp").write_text(
        "\n".join(['#include "classes.h"', *lines, ""]))
