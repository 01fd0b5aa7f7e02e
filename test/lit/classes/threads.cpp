// A static local is constructed once, and a thread-local one once per thread.
// RUN: %run %s -pthread
// RUN: not %zl --run %s 2>&1 | FileCheck %s
// CHECK: error: a thread-local object with a destructor is not supported
#include <pthread.h>
#include <stdio.h>
#include <unistd.h>

static _Atomic int shared_made, own_made, own_ended, saw_unfinished;

struct Slow {
  bool finished;
  Slow() { ++shared_made, usleep(20000), finished = true; }
};
struct Own {
  Own() { ++own_made; }
  ~Own() { ++own_ended; }
};

static void *work(void *) {
  for (int round = 0; round != 2; ++round) {
    static Slow slow;
    static thread_local Own own;
    saw_unfinished += !slow.finished;
  }
  return NULL;
}

static int attempt(bool gives_up) {
  static int value = ({ if (gives_up) return -1; 7; });
  return value;
}

int main() {
  pthread_t threads[4];
  for (int i = 0; i != 4; ++i)
    pthread_create(&threads[i], NULL, work, NULL);
  for (int i = 0; i != 4; ++i)
    pthread_join(threads[i], NULL);
  printf("%d %d %d %d\n", +shared_made, +own_made, +own_ended, +saw_unfinished); // OUT: 1 4 4 0
  printf("%d\n", attempt(true)); // OUT: -1
  printf("%d\n", attempt(false)); // OUT: 7
}
