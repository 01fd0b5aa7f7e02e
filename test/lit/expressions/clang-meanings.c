// RUN: %run %s -Wwrite-strings
int printf(const char *, ...);

typedef int Four __attribute__((vector_size(16)));
typedef float Reals __attribute__((vector_size(16)));
const Four base = {1, 2, 3, 4};
Four sum = (-base * 2 + (Four){0, 0, 0, 1}) << 1, less = base < 3;
Reals halves = (Reals){1, 2, 3, 4} / 2;

static const char *name(int n, ...) { return __PRETTY_FUNCTION__; }

int main(void) {
  printf("%d %d %d %d %g\n", sum[0], sum[3], less[1], less[2], halves[2]); // OUT: -4 -14 -1 0 1.5
  printf("%s\n", name(0)); // OUT: const char *name(int, ...)
  printf("%d\n", _Generic(const int, int: 1, const int: 2)); // OUT: 2
  printf("%d\n", _Generic("text", char *: 1, const char *: 2)); // OUT: 2
}
