/* A macro defines the tests, and the file has one compile error.
   Expected: the compile error of crowd.c. */
#include "tests/threads/tests.h"

#define CROWD(N) void test_crowd_##N (void) { msg ("%d", N + not_declared); }
CROWD (2)
