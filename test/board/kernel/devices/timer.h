/* The clock, and sleep. */

#ifndef DEVICES_TIMER_H
#define DEVICES_TIMER_H

#include <round.h>
#include <stdint.h>

#define TIMER_FREQ 100

void timer_init (void);
int64_t timer_ticks (void);
int64_t timer_elapsed (int64_t then);
void timer_sleep (int64_t duration);
void timer_msleep (int64_t milliseconds);
void timer_print_stats (void);

/* Has the next timer interrupt call FUNCTION, so that a test can run code in a handler. */
void timer_call_on_next_tick (void (*function) (void));

#endif
