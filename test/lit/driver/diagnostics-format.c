// RUN: not %zl -fsyntax-only %s 2>&1 | FileCheck %s --strict-whitespace
// RUN: not %zl -fsyntax-only -fcolor-diagnostics %s 2>&1 | grep $'\e\\[1;31merror'
// RUN: not %zl -fsyntax-only -fno-caret-diagnostics %s 2>&1 | count 3
// RUN: not %zl -fsyntax-only -ferror-limit=1 %s 2>&1 | grep 'too many errors'
// RUN: not %zl -fsyntax-only -fdiagnostics-format=json %s %s 2>&1 \
// RUN:   | %python -m json.tool | grep -c '"kind": "error"' | grep -x 4

#define TWICE(x) (2 *   absent + (x))

int   first =   /* a comment */ missing;
// CHECK:      format.c:[[@LINE-1]]:33: error: {{.*}}'missing'
// CHECK-NEXT: {{^}}   10 | int   first =   /* a comment */ missing;
// CHECK-NEXT: {{^}}      |                                 ^~~~~~~{{$}}

int second = TWICE(1);
// CHECK:      format.c:[[@LINE-1]]:14: error: {{.*}}'absent'
// CHECK:      format.c:8:25: note: expanded from macro 'TWICE'
