// A `break` or `continue` in a loop's condition or step belongs to that loop.
// RUN: %run %s
// RUN: %zl --emit=zls %s -o %t.zls && %zl %t.zls -o %t && %t | grep -x '3 4 3 3 5'
int printf(const char *, ...);

int main(void) {
  int a = 0, b = 0, c = 0, d = 0, e = 0, bodies = 0;
  for (int once = 0; once < 1; once++) {
    while (({ if (++a == 3) break; 1; })) {}
    for (;; ({ if (++b < 4) continue; break; })) bodies++;
    do bodies++; while (({ if (++c < 3) continue; 0; }));
    for (; ({ if (d < 3) continue; 0; }); d++) bodies++;
    e = 3 + bodies;
  }
  printf("%d %d %d %d %d\n", a, b, c, d, e); // OUT: 3 4 3 3 5
}
