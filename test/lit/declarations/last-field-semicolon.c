// Clang lets a struct's last field do without its semicolon.
// RUN: %run %s
struct Pair { int first; long second };
int main(void) { return sizeof(struct Pair); }
// EXIT: 16
