// The library's interface. Version 2 adds a field and a virtual method.

include_file "stable_class.zlh";

class Task : room(48, 6) {
public:
  Task(const char *title);
  virtual ~Task();
  virtual void describe() const;
  void print() const;
  const char *title;
#if VERSION >= 2
  virtual int urgency() const;
  int priority;
#endif
};
