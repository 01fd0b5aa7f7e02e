// A program that runs in memory starts and ends as one on disk does.
// RUN: %zl --run %s | FileCheck %s --match-full-lines
// RUN: not %zl --run %s exit | FileCheck %s --match-full-lines
// RUN: not %zl -DUNDEFINED --run %s 2>&1 | FileCheck %s --check-prefix UNDEFINED
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

static _Thread_local int per_thread = 7;

__attribute__((constructor)) static void second(void) { puts("second"); }
__attribute__((constructor(101))) static void first(void) { puts("first"); }
__attribute__((destructor)) static void last(void) { puts("destructor"); }
static void leaving(void) { puts("atexit"); }
static void *count(void *unused) { return printf("thread %d\n", ++per_thread), unused; }

int main(int count_of_arguments, char **arguments) {
#ifdef UNDEFINED
  int LLVMContextCreate(void);
  LLVMContextCreate();
#endif
  pthread_t thread;
  per_thread = 1;
  pthread_create(&thread, NULL, count, NULL);
  pthread_join(thread, NULL);
  count(NULL);
  atexit(leaving);
  if (count_of_arguments > 1) exit(1);
}

// CHECK:      first
// CHECK-NEXT: second
// CHECK-NEXT: thread 8
// CHECK-NEXT: thread 2
// CHECK-NEXT: atexit
// CHECK-NEXT: destructor
// UNDEFINED: error: undefined symbol 'LLVMContextCreate'
