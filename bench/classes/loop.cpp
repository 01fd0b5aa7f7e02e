// Virtual calls whose results go through a vector. See bench/classes.py.

#include "shapes.h"
#include <stdio.h>
#include <vector>

#ifdef __zl
mk_vector(Shape *);
mk_vector(long);
#endif

int main() {
  std::vector<Shape *> shapes;
  for (int seed = 0; seed < 1000; ++seed)
    shapes.push_back(make_shape(seed));

  long total = 0;
  for (long round = 0; round < 50000; ++round) {
    std::vector<long> areas;
    for (size_t i = 0; i < shapes.size(); ++i)
      areas.push_back(shapes[i]->area(round));
    total += areas[round % areas.size()];
  }
  printf("%ld\n", total);

  for (size_t i = 0; i < shapes.size(); ++i)
    delete shapes[i];
}
