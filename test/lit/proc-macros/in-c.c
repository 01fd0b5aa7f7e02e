// The API's names are behind the file's own, and its symbols are not libc's.
// RUN: %run %s -Wall -Werror
#include <ctype.h>
#include <stdio.h>
#include <string.h>

int replace(int x) { return x + 1; }

proc macro shout($text) {
  char loud[64] = "\"";
  strcat(strcat(loud, string_literal_text(text)), "\"");
  for (char *c = loud; *c; ++c) *c = toupper(*c);
  return `{$(string_to_syntax(loud))};
}

proc macro each(action, @$values) {
  SyntaxList *calls = new_syntax_list();
  for (unsigned i = 0; i < values->num_args; ++i) calls->append(`{action($(values->arg(i)));});
  return calls->empty ? error(values, "no values") : calls;
}

int error = 3;

int main(void) {
  each(puts, shout("one"), "two");
  // OUT: ONE
  // OUT: two
  printf("%d\n", replace(error));
  // OUT: 4
}
