"""Prints C++ functions and methods that have random parameter types."""

import random

COUNT = 150
BASIC = ["bool", "char", "signed char", "unsigned char", "short", "int",
         "unsigned", "long", "unsigned long", "long long", "float", "double",
         "long double", "wchar_t", "Box", "Box::Lid", "Box::Size", "Colour",
         "Blob"]

rng = random.Random(1)
objects = list(BASIC)
print("struct Box; enum Colour { Red }; union Blob { int n; };")
print("struct Box { struct Lid { int n; }; enum Size { Big }; int n; };")
for index in range(40):
    inner = rng.choice(objects)
    other = rng.choice(objects)
    shape = rng.choice(["{t} *{n}", "const {t} *{n}", "volatile {t} *{n}",
                        "{t} (*{n})[3]", "{t} (*{n})({o}, {t} *)",
                        "void (*{n})(const {o} &, ...)"])
    print("typedef", shape.format(t=inner, o=other, n=f"T{index}") + ";")
    objects.append(f"T{index}")


def parameters():
    shapes = ["{}", "{}", "{} &", "const {} &"]
    return ", ".join(rng.choice(shapes).format(rng.choice(objects))
                     for _ in range(rng.randrange(6)))


methods = [f"pick{index}({parameters()}){rng.choice(['', ' const'])}"
           for index in range(COUNT // 3)]
print("struct Owner {", *(f"void {method};" for method in methods), "};")
for method in methods:
    print(f"void Owner::{method} {{}}")
for index in range(COUNT - len(methods)):
    print(f"void pick{index}({parameters()}) {{}}")

# Constructors, operators, static members and nested classes, of one class.
special = [("", f"picked({parameters()})"), ("", "~picked()"),
           ("int", "operator-()"), ("int", "operator*() const"),
           ("int", f"operator()({parameters()})"), ("int", "operator++(int)")]
binary = "= [] + - * / % ^ & | << >> < <= == != += <<= &&".split()
special += [("int", f"operator{symbol}(const {rng.choice(objects)} &)")
            for symbol in binary]
print("struct picked {", *(f"{kind} {head};" for kind, head in special),
      "static int count; struct Part { void f(Part *, picked &); }; };")
for kind, head in special:
    print(f"{kind} picked::{head} {{ {kind and 'return 0;'} }}")
print("int picked::count; void picked::Part::f(Part *, picked &) {}")
