// Which inline definitions define a symbol.
// RUN: %zl -c %s -o %t.o && llvm-nm -g --defined-only -j %t.o | xargs | FileCheck %s --match-full-lines --check-prefix=C99
// RUN: %zl -std=gnu89 -c %s -o %t.o && llvm-nm -g --defined-only -j %t.o | xargs | FileCheck %s --match-full-lines --check-prefix=GNU
// C99: declared_after declared_before external replaced
// GNU: declared_after declared_before plain replaced

inline int plain(void) { return 1; }
extern inline int external(void) { return 2; }

int declared_before(void);
inline int declared_before(void) { return 3; }
inline int declared_after(void) { return 4; }
extern int declared_after(void);

extern inline __attribute__((gnu_inline)) int offered(void) { return 5; }
extern inline __attribute__((gnu_inline)) int replaced(void) { return 6; }
int replaced(void) { return 7; }
