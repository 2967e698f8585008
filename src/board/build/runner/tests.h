/* Stands in for a tree's tests/threads/tests.h where that is missing or broken. */

#ifndef TESTS_THREADS_TESTS_H
#define TESTS_THREADS_TESTS_H

typedef void test_func (void);

void run_test (const char *name);
void msg (const char *format, ...);
void fail (const char *format, ...);
void pass (void);

#endif
