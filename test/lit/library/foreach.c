// RUN: %run %s -Wall -Werror
#include <stdio.h>
include_file "zl/foreach.zlh";

struct Span { int *begin, *end; };
static int numbers[] = {1, 2, 3, 4}, calls;
static struct Span middle(void) { return ++calls, (struct Span){numbers + 1, numbers + 3}; }

int main(void) {
  int at = 10, rows = 2, grid[rows][2];
  foreach (n in middle()) n *= at;
  foreach (row in grid) foreach (cell in row) cell = at++;
  foreach (n in numbers) {
    if (n == 20) continue;
    if (n == 4) break;
    printf("%d ", n);
  }
  foreach (n in (int[]){7, 8}) printf("%d ", n);
  printf("%d %d\n", grid[1][1], calls);
}
// OUT: 1 30 7 8 13 1
