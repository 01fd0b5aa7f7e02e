// RUN: %run %s -Wall -Wextra -Werror
#include <math.h>
#include <stdio.h>
include_file "zl/json.zlh";

enum Level { LOW, HIGH };
struct Reading { char unit[3]; float values[2]; enum Level level; };

int main(void) {
  struct Reading log[] = {{{'k', 'P', 'a'}, {0.1f, NAN}, HIGH}, {"", {-INFINITY, 2}, 7}};
  int next = 0;
  write_json(stdout, log);
  puts("");
  // OUT: [{"unit":"kPa","values":[0.1,null],"level":"HIGH"},{"unit":"","values":[null,2],"level":7}]
  write_json(stdout, log[next++].level);
  write_json(stdout, "\t\x01/é");
  write_json(stdout, 1.0 / 3);
  printf(" %d\n", next);
  // OUT: "HIGH""\t\u0001/é"0.3333333333333333 1
}
