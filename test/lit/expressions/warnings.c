// RUN: %verify %s -Wall -Wextra

#define BUMP(x) ((x)++, (x))


int i, *p, plain(void);
volatile int port;
int checked(void) __attribute__((warn_unused_result));
int square(int) __attribute__((const));
int old(void) __attribute__((deprecated)); // expected-note {{declared here}}

void unused(void) {
  plain(), port, (void)i, (void)checked();
  i && plain();
  i ? plain() : 0;
  BUMP(i);
  
  i + 1;     // expected-warning {{[-Wunused-value]}}
  *p++;      // expected-warning {{[-Wunused-value]}}
  i = (i, 2); // expected-warning {{[-Wunused-value]}}
  square(2); // expected-warning {{[-Wunused-value]}}
  i == 1;    // expected-warning {{[-Wunused-comparison]}}
  i = ((i == 1), 2); // expected-warning {{[-Wunused-value]}}
  checked(); // expected-warning {{[-Wunused-result]}}
  old();     // expected-warning {{'old' is deprecated [-Wdeprecated-declarations]}}
}

__attribute__((deprecated)) int alsoOld(void) { return old(); }

void grouping(int a, int b) {
  if ((a = b))
    i = a < b & b < i;
  if (a = b)         // expected-warning {{assignment used as a condition}}
    i = a & b == 1;  // expected-warning {{'==' is evaluated before '&'}}
  i = a << b + 1;    // expected-warning {{[-Wshift-op-parentheses]}}
  i = a || b && i;   // expected-warning {{[-Wlogical-op-parentheses]}}
  i = a | b & i;     // expected-warning {{[-Wbitwise-op-parentheses]}}
  i = a || b && "why";
}

void values(int a[2]) {
  i = sizeof i > 4 ? i >> 32 : sizeof(i / 0);
  if (sizeof(long) == 4)
    i /= 0;
  i = i / 0;    // expected-warning {{division by zero is undefined [-Wdivision-by-zero]}}
  i %= 1 - 1;   // expected-warning {{remainder by zero}}
  i = i << 32;  // expected-warning {{[-Wshift-count-overflow]}}
  i >>= -1;     // expected-warning {{[-Wshift-count-negative]}}
  i = sizeof a; // expected-warning {{[-Wsizeof-array-argument]}}
}

int signs(int n, unsigned u, unsigned char byte, long wide) {
  i = u < 10 || byte < n || u < wide || u < (n & 7) || u == byte + 1;
  i = n == (u & 7);
  i = u == -1;  // expected-warning {{[-Wsign-compare]}}
  return n < u; // expected-warning {{different signs: 'int' and 'unsigned int'}}
}
