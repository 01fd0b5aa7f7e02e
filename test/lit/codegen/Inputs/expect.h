// EXPECT(e) prints e if it is false, which fails a test that is run by %run.
int printf(const char *, ...);
#define EXPECT(...)                                                            \
  ((__VA_ARGS__) ? 0 : printf("line %d: %s\n", __LINE__, #__VA_ARGS__))
