// RUN: %run %s -w
int printf(const char *, ...);

static void say(const char **text) { printf("%s ", *text); }
static void reset(int *value) { *value = 0; }
#define GUARD(name) const char *name __attribute__((cleanup(say))) = #name

static int routes(int route) {
  GUARD(outer);
  for (int i = 0; i < 2; i++) {
    GUARD(loop);
    if (route == 0)
      continue;
    if (route == 1)
      break;
    if (route == 2)
      goto within;
    {
      GUARD(inner);
      if (route == 3)
        return 30;
      goto out;
    }
  within:
    printf("within ");
  }
  printf("after ");
out:
  return route;
}

static void backwards(void) {
  int rounds = 0;
again:;
  GUARD(round);
  if (++rounds < 3)
    goto again;
}

static int result_comes_first(void) {
  int value __attribute__((cleanup(reset))) = 7;
  return value;
}

int main(void) {
  for (int route = 0; route < 5; route++)
    printf("%d\n", routes(route));
  // OUT: loop loop after outer 0
  // OUT: loop after outer 1
  // OUT: within loop within loop after outer 2
  // OUT: inner loop outer 30
  // OUT: inner loop outer 4
  backwards();
  printf("%d\n", result_comes_first());
  // OUT: round round round 7
  printf("%d\n", ({ GUARD(block); 1; }) && ({ GUARD(second); 0; }));
  // OUT: block second 0
}
