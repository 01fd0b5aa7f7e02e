"""The programs that the benchmarks compile, as text."""

from typing import Callable

HELLO = '#include <stdio.h>\nint main(void) { puts("hello"); }\n'

STB = """
#define STBI_NO_SIMD
#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_WRITE_IMPLEMENTATION
#include <stb/stb_image.h>
#include <stb/stb_image_write.h>

static unsigned char picture[1024 * 1024 * 3], file[8 << 20];
static int length;
static void append(void *unused, void *bytes, int count) {
  memcpy(file + length, bytes, count);
  length += count;
}
int main(void) {
  int width, height, depth;
  for (int i = 0; i < sizeof picture; i++) picture[i] = i * 7 ^ i >> 11;
  for (int round = 0; round < 4; round++) {
    length = 0;
    if (round % 2)
      stbi_write_png_to_func(append, 0, 1024, 1024, 3, picture, 0);
    else
      stbi_write_jpg_to_func(append, 0, 1024, 1024, 3, picture, 90);
    free(stbi_load_from_memory(file, length, &width, &height, &depth, 3));
  }
  return width != 1024;
}
"""

DUKTAPE_MAIN = """
#include <duktape.h>
int main(void) {
  return duk_peval_string(duk_create_heap_default(),
    "var seen = {}, total = 0;"
    "for (var i = 0; i < 400000; i++) {"
    "  seen['k' + i % 5000] = [i, i * 0.5]; total += Math.sqrt(i); }");
}
"""

SMALL_ZL = {
    "pattern macros": """
macro swap(a, b) { { typeof(a) held = a; a = b; b = held; } }
int main() { int x = 1, y = 2; swap(x, y); printf("%d\\n", x); }
""",
    "a procedural macro": """
proc macro repeat($count, $body) {
  SyntaxList *copies = new_syntax_list();
  for (size_t i = ct_value(count); i; --i) copies->append(`{$body;});
  return copies;
}
int main() { repeat(3, printf("again\\n")); }
""",
    "a class": """
class Counter {
public:
  int count;
  Counter() : count(0) {}
  virtual int next() { return ++count; }
};
int main() { Counter c; return c.next() - 1; }
""",
    "the standard library": "".join(
        f'include_file "zl/{name}.zlh";\n' for name in
        ("declarations", "defer", "foreach", "format", "json", "variant")
    ) + """
variant Maybe { Some(int value), None };
fun main() : int {
  var items : Maybe[2] = {Some(1), None()};
  defer write_json(0, 1.5);
  foreach (item in items)
    inspect (item) { case Some(n): println("{n}"); case None: ; }
}
""",
}


def repeat(template: str, count: int) -> str:
    return "".join(template.replace("#", str(i)) + "\n" for i in range(count))


def in_main(body: str) -> str:
    return f"int main(void) {{ int x = 1;\n{body}return x; }}\n"


def macro_calls(count: int, use_define: bool = False) -> str:
    definition = ("#define mix(a, b) ((a) * 3 + (b))" if use_define
                  else "macro mix(a, b) { a * 3 + b; }")
    return definition + "\n" + in_main(repeat("x = mix(x, #);", count))


# For each, a size and the program of that size.
GROWING: dict[str, tuple[int, Callable[[int], str]]] = {
    "globals": (10_000, lambda n: repeat("int g# = #;", n)),
    "locals": (10_000, lambda n: in_main(repeat("int v# = x;", n))),
    "macro definitions": (
        10_000, lambda n: repeat("macro m#(a) { a + #; }", n)),
    "macro calls": (10_000, macro_calls),
    "nested calls": (400, lambda n: "macro up(a) { ({ int t = a; t + 1; }); }"
                     + in_main("x = " + "up(" * n + "x" + ")" * n + ";")),
    "procedural calls": (
        5_000, lambda n: "proc macro same($a) { return `{$a + 0}; }"
        + in_main(repeat("x = same(#);", n))),
    "classes": (100, lambda n: repeat(
        "class C# { public: int a; virtual int f() { return a; } };", n)),
    "grammar changes": (100, lambda n: repeat(
        'new_syntax { CUSTOM_STMT := _cur / <noop> "word#" ";"; } word#;', n)),
}
