// Each initializer is tried on a static object and on an automatic one.
// RUN: %run %s -w

int printf(const char *, ...);

static void show(const void *object, unsigned long size) {
  for (unsigned long i = 0; i != size; ++i)
    printf("%x", ((const unsigned char *)object)[i]);
}

#define TRY(Declarator, ...)              \
  do {                                    \
    { static Declarator = __VA_ARGS__; show(&v, sizeof v); } \
    printf(" ");                          \
    { Declarator = __VA_ARGS__; show(&v, sizeof v); } \
    printf("\n");                         \
  } while (0)

struct P { char x, y; };
struct Q { char head; struct P p[2]; char tail; };
struct Text { char s[3], after; };
struct Padded { char a : 4, : 4, b; };
struct Inner { char a; union { struct { char b, c; }; char d; }; char e; };
union U { char one; struct P two; };
typedef char Four __attribute__((vector_size(4)));

struct Counted { char n, items[]; } counted = {3, {4, 5, 6}}, elided = {2, 7, 8};

static int calls;
static char next(void) { return ++calls; }

int main(void) {
  TRY(struct Q v, {1, 2, 3, 4});                       // OUT: 123400 123400
  TRY(struct Q v, {1, {2, 3, {4}}, 6});                // OUT: 123406 123406
  TRY(struct Q v, {.p[0].y = 3, 4, 5, 6, .head = 1});  // OUT: 103456 103456
  TRY(struct Q v, {.p = {{1, 2}, {3, 4}}, .p[1].x = 9}); // OUT: 012940 012940
  TRY(struct Q v, {.p[1].y = 9, .p = {{1}}});          // OUT: 010000 010000
  TRY(char v[], {[3] = 1, 2, [1] = 3, 4});             // OUT: 03412 03412
  TRY(char v[], {[0 ... 5] = 1, [2 ... 3] = 2, 3});    // OUT: 112231 112231
  TRY(struct P v[3], {[0 ... 2] = {1, 2}, [1].y = 5}); // OUT: 121512 121512
  TRY(struct P v[3], {[1].y = 5, [0 ... 2].x = 1, 7}); // OUT: 101517 101517
  TRY(char v[][2], {1, 2, 3});                         // OUT: 1230 1230
  TRY(struct Text v, {"\1\2\3", 4});                   // OUT: 1234 1234
  TRY(struct Text v, {"\1\2", .s[1] = 7});             // OUT: 1700 1700
  TRY(char v[], {"\5\6"});                             // OUT: 560 560
  TRY(char v[][2], {"\1", {"\2\3"}});                  // OUT: 1023 1023
  TRY(struct Inner v, {1, .c = 3, 4});                 // OUT: 1034 1034
  TRY(union U v, {.one = 9, .two.y = 2});              // OUT: 02 02
  TRY(union U v, {.two.x = 1, .two.y = 2});            // OUT: 12 12
  TRY(Four v[2], {1, 2, 3, 4, {5}});                   // OUT: 12345000 12345000
  TRY(char v, {{7}});                                  // OUT: 7 7
  TRY(char v, {});                                     // OUT: 0 0
  TRY(char _Complex v, {1, 2});                        // OUT: 12 12
  TRY(char v[], (char[]){1, 2});                       // OUT: 12 12
  TRY(struct Q v, {.p[0] = (struct P){1, 2}, .p[0].x = 7}); // OUT: 072000 072000

  struct P p = {1, 2};
  struct Q copies = {9, p, p, .p[1].y = 5};
  struct Padded padded = {1, 2};
  char once[] = {[0 ... 2] = next()};
  show(&copies, sizeof copies);
  show(&counted, 4);
  show(&elided, 3);
  printf(" %d %d %d\n", padded.b, once[2], calls);
  // OUT: 9121503456278 2 1 1
}
