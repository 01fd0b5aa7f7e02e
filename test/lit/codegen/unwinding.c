// Under -fexceptions, cleanups run when a thread is cancelled or exits.
// RUN: %run %s -fexceptions -pthread
// RUN: %zl -fexceptions -S -emit-llvm %s -o - | opt -passes=verify -disable-output
#include <pthread.h>
#include <stdio.h>
#include <unistd.h>

static void say(const char **text) { puts(*text); }
static void handler(void *text) { puts(text); }

static int wait_or_exit(int exits) {
  const char *inner __attribute__((cleanup(say))) = "inner";
  if (exits)
    pthread_exit(NULL);
  for (;;)
    pause();
}

static void *work(void *exits) {
  { const char *early __attribute__((cleanup(say))) = "early"; fflush(stdout); }
  pthread_setcancelstate(PTHREAD_CANCEL_ENABLE, NULL);
  const char *outer __attribute__((cleanup(say))) = "outer";
  char scratch[exits ? 2 : 3];
  pthread_cleanup_push(handler, "handler");
  scratch[0] = exits && wait_or_exit(1) ? 1 : wait_or_exit(0);
  pthread_cleanup_pop(0);
  return NULL;
}

static void *cancel_self(void *unused) {
  pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, NULL);
  pthread_cancel(pthread_self());
  return work(NULL);
}

int main(void) {
  pthread_t thread;
  pthread_create(&thread, NULL, work, "exit");
  pthread_join(thread, NULL);
  // OUT: early
  // OUT: inner
  // OUT: handler
  // OUT: outer
  pthread_create(&thread, NULL, cancel_self, NULL);
  pthread_join(thread, NULL);
  // OUT: early
  // OUT: inner
  // OUT: handler
  // OUT: outer
}
