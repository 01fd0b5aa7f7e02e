#include "shapes.h"

Shape::~Shape() {}

class Square : public Shape {
public:
  Square(long s) : side(s) {}
  long area(long scale) const { return side * side * scale; }
  long side;
};

class Triangle : public Shape {
public:
  Triangle(long b, long h) : base(b), height(h) {}
  long area(long scale) const { return base * height * scale / 2; }
  long base, height;
};

Shape *make_shape(int seed) {
  if (seed % 4 == 0)
    return new Triangle(seed, seed % 7);
  return new Square(seed % 13);
}
