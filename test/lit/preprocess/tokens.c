// RUN: %run %s -Werror
// RUN: %zl -E %s -o %t.i && %zl %t.i -o %t && %t | FileCheck %s
// CHECK: 3 2 7 9

#include <stdio.h>

// Tokens from different places must not merge.
#define MINUS -
#define ID(x) x
#define EMPTY

// Nor may ZL's own notation be disturbed.
new_syntax {
  CUSTOM_STMT := _cur / <%> {"shout"} '|>' SPACING {[^)'";\n]+
  } ";"; // A comment.
}
smacro shout(words) { puts("heard"); }

int main(void) <%
  int caf\u00e9<:1:> = {3}, spl\
it = 1;
  ID(unsigned)ID(int)seven = 7;
  printf("%d %d %u %d\n", café[0], split-MINUS 1, seven, 8+EMPTY+1);
  // OUT: 3 2 7 9
  shout |> all of this;
  // OUT: heard
%>
