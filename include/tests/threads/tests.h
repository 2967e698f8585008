/* How a test reports. */

#ifndef __TESTS_THREADS_TESTS_H
#define __TESTS_THREADS_TESTS_H

/** The entry of a test. */
typedef void test_func (void);

/** Prints one line as `printf` would, after the test's name in parentheses. No other output can split it. */
void msg (const char *format, ...) __attribute__ ((format (printf, 1, 2)));

/** Prints "FAIL: " and the message as `msg` would, then ends the run as a failure. */
void fail (const char *format, ...) __attribute__ ((format (printf, 1, 2)));

/** Prints "PASS" as `msg` would. */
void pass (void);

#endif
