/* The tests, and how they report. */

#ifndef TESTS_THREADS_TESTS_H
#define TESTS_THREADS_TESTS_H

typedef void test_func (void);

extern test_func test_alarm_order;
extern test_func test_alarm_lengths;
extern test_func test_alarm_crowd;
extern test_func test_alarm_creators;
extern test_func test_priority_create;
extern test_func test_priority_turns;
extern test_func test_priority_semaphore;
extern test_func test_priority_condition;
extern test_func test_priority_handler;
extern test_func test_priority_nested;
extern test_func test_priority_donors;
extern test_func test_priority_base;
extern test_func test_priority_handover;
extern test_func test_priority_ready_holder;
extern test_func test_mlfqs_load;
extern test_func test_mlfqs_recent;
extern test_func test_mlfqs_nice;
extern test_func test_signal_newborn;
extern test_func test_signal_twice;
extern test_func test_signal_still_ignored;
extern test_func test_signal_refused;
extern test_func test_signal_reused_page;
extern test_func test_signal_null_set;

void run_test (const char *name);
void msg (const char *format, ...);
void fail (const char *format, ...);
void pass (void);

#endif
