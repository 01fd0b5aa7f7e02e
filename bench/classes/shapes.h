// Classes whose methods are in another object file, so calls stay virtual.

class Shape {
public:
  virtual ~Shape();
  virtual long area(long scale) const = 0;
};

Shape *make_shape(int seed);
