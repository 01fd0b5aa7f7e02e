// Constants and addresses that cannot be what was meant, beside idioms that are.
// RUN: %verify %s -Wall -Wcast-qual -Wcast-align -Wformat=2 -Wstrict-prototypes
#include <emmintrin.h>
#include <string.h>

int row[3];
struct Tail { int first[2]; int last[1]; };
int bounds(struct Tail *t) {
  row[3] = 0;          // expected-warning {{index 3 is outside the array, which has type 'int[3]'}}
  t->first[-1] += 1;   // expected-warning {{index -1 is outside}}
  if (sizeof row > 20)
    return row[5];
  return t->last[4] + (&row[3] - row) + sizeof row[9] + t->first[2]; // expected-warning {{index 2}}
}

char wrapped = 300;    // expected-warning {{converting 300 to 'char' changes it to 44}}
char high = 0xff;
unsigned char all = -1, mask = ~0x80, meant = (unsigned char)300;

#define SAME(a, b) ((a) == (b))
void hook(void) __attribute__((weak));
int tests(unsigned char byte, int n, double d, const char *text) {
  n += bounds ? 1 : 0; // expected-warning {{the address of 'bounds' is always true}}
  n += !row;           // expected-warning {{the address of 'row'}}
  if (hook || byte == 255 || d != d || SAME(n, n))
    return byte == -1; // expected-warning {{'unsigned char' cannot hold -1}}
  if (n == n)          // expected-warning {{'n' is compared with itself}}
    return text == "no"; // expected-warning {{use 'strcmp'}}
  return *(char *)text; // expected-warning {{drops a qualifier}}
}

const char *translate(const char *) __attribute__((format_arg(1)));
struct Log { void (*say)(const char *, ...) __attribute__((format(printf, 1, 2))); };
void calls(struct Log *log) {
  log->say(translate("%s"), 1);  // expected-warning {{'%s' needs an argument of type}}
  memset(log, 0, sizeof(log));   // expected-warning {{'memset' is given the size of a pointer}}
  memset(log, 0, sizeof *log);
  memset(&log, 0, sizeof log);
}

int vague(); // expected-warning {{'vague' is not a prototype}}
void on_request(struct Log *log, char *bytes, void *any) {
  *(int *)any = *(int *)bytes;   // expected-warning {{needs more alignment}}
  log->say(bytes, 1);            // expected-warning {{cannot be checked}}
}

int immediates(__m128i v) {
  if (0)
    v = _mm_shuffle_epi32(v, 999);
  v = _mm_shuffle_epi32(v, 256); // expected-error@* {{between 0 and 255}}
  return _mm_extract_epi16(v, 8); // expected-error@* {{between 0 and 7}}
}
