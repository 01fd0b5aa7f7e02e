// RUN: %verify %s

#include <stdarg.h>
#include <stdio.h>

void say(int level, const char *format, ...) __attribute__((format(printf, 2, 3)));
const char *translate(const char *) __attribute__((format_arg(1)));
static const char shared[] = "%s";

void good(int i, long l, char *s, unsigned char *bytes, float f, va_list list) {
  printf("%d %x %c %hhu %-*.*s %%", i, i, *s, *bytes, i, i, s);
  printf("%ld %zu %jd %llu %s %ls %p", l, sizeof i, l, 1ull, bytes, L"w", &i);
  printf("%f %lg %Le %m", f, 1.0, 1.0L);
  printf("%2$s %1$*3$d", i, s, i);
  printf(i ? "%d" : "none", i);
  printf(translate("hello"));
  printf(s, i);
  vprintf(s, list);
  scanf("%d %*s %lu %f %9[^]%] %ms %hhx", &i, &l, &f, s, &s, bytes);
}

void bad(int i, long l, char *s, float f, va_list list) {
  printf("%d", l);   // expected-warning {{'%d' needs an argument of type 'int', but this has type 'long' [-Wformat]}}
  printf("%lld", l); // expected-warning {{type 'long long'}}
  printf("%s", &i);  // expected-warning {{type 'char *'}}
  printf("%*d", l, i); // expected-warning {{'%*' needs}}
  printf(shared, f); // expected-warning {{this has type 'float'}}
  say(1, "%f", i);   // expected-warning {{type 'double'}}
  scanf("%lf", &f);  // expected-warning {{type 'double *'}}
  scanf("%d", i);    // expected-warning {{type 'int *'}}
  printf("%d %s", i); // expected-warning {{no argument for '%s' [-Wformat-insufficient-args]}}
  printf("%d", i, i); // expected-warning {{[-Wformat-extra-args]}}
  printf("%hs", s);  // expected-warning {{the length in '%hs'}}
  printf("100%");    // expected-warning {{incomplete format specifier}}
  vprintf("%y", list); // expected-warning {{[-Wformat-invalid-specifier]}}
  printf(s);         // expected-warning {{[-Wformat-security]}}
}
