struct Unit { int scale; };

class Meter : public Unit {
public:
  Meter(const char *label);
  virtual ~Meter();
  virtual long read(long bias) const = 0;
  virtual Meter &operator+=(int step);
  static int count;
  const char *label;
  char step;
};

class Gauge : public Meter {
public:
  Gauge();
  ~Gauge();
  long read(long bias) const;
  char level;
};

struct Ticket {
  Ticket(int n);
  Ticket(const Ticket &other);
  ~Ticket();
  int number;
};

Ticket inspect(Meter *meter, Ticket ticket);
