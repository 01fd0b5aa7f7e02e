// RUN: %zl -fsyntax-only -Wundef -Werror %s
// RUN: %zl -dM -E %s | grep -x '#define __zl 1'

#define PACKED packed
#if !defined __has_builtin || !defined __GNUC__ || !defined __clang__
#error Clang's macros are missing
#endif

_Static_assert(__has_builtin(__builtin_expect), "");
_Static_assert(__has_attribute(__aligned__) && __has_attribute(PACKED), "");
_Static_assert(__has_feature(c_atomic) && __has_extension(gnu_asm), "");

// Clang has all of these.
_Static_assert(!__has_builtin(__builtin_coro_resume), "");
_Static_assert(!__has_attribute(objc_boxable), "");
_Static_assert(!__has_extension(overloadable_unmarked), "");
