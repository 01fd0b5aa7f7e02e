// Redeclarations and attributes that decide what a name refers to.
// RUN: %run %s -w

int printf(const char *, ...);

int tentative, tentative = 4, tentative;
static int internal;
extern int internal;
int open_ended[];

int promoted(int, double);
int promoted(c, f) char c; float f; { return c + f; }
int unpromoted(char, float);
int unpromoted(c, f) char c; float f; { return c + f; }

int target(void) { return 8; }
int other_name(void) __attribute__((alias("target")));
int by_label(void) __asm__("target");
extern int same_object __attribute__((alias("tentative")));
static int absent(void) __attribute__((weakref("no_such_function")));
extern int maybe __attribute__((weak));

static int (*choose(void))(void) { return target; }
int resolved(void) __attribute__((ifunc("choose")));

typedef union { int *i; long *l; } Either __attribute__((transparent_union));
int first(Either);
int first(int *p) { return *p; }

static void release(int *p) { printf("release %d\n", *p); }
__attribute__((constructor(200))) static void second(void) { internal *= 10; }
__attribute__((constructor(101))) static void early(void) { internal = 3; }
__attribute__((destructor)) static void late(void) { printf("late\n"); }

int main(void) {
  int a __attribute__((cleanup(release))) = 1, b __attribute__((cleanup(release))) = 2;
  printf("%d %d %d\n", same_object, internal, open_ended[0]);
  // OUT: 4 30 0
  printf("%d %d\n", promoted(257, 1.5), unpromoted(2, 2.5));
  // OUT: 2 4
  printf("%d %d %d %d\n", other_name(), by_label(), resolved(), first(&b));
  // OUT: 8 8 8 2
  printf("%d %d\n", absent == 0, &maybe == 0);
  // OUT: 1 1
}
// OUT: release 2
// OUT: release 1
// OUT: late
