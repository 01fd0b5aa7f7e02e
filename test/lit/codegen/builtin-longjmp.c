// A jump through a buffer that lies in the frame that is being left.
// RUN: %run %s

struct Context {
  void *words[5];
};

__attribute__((noinline)) static void leave(const struct Context *saved) {
  struct Context copy = *saved;
  __builtin_longjmp(copy.words, 1);
}

int main(void) {
  struct Context context;
  if (__builtin_setjmp(context.words))
    return 0;
  leave(&context);
  return 1;
}
