/* The clock. */

#ifndef __DEVICES_TIMER_H
#define __DEVICES_TIMER_H

#include <round.h>
#include <stdint.h>

/** The ticks in a second. */
#define TIMER_FREQ 100

/** Returns the ticks since the run began. */
int64_t timer_ticks (void);

/** Returns the ticks since `then`, an earlier result of `timer_ticks`. */
int64_t timer_elapsed (int64_t then);

/** Lets other threads run until `ticks` ticks have passed. Interrupts must be on. */
void timer_sleep (int64_t ticks);

/** Sleeps for `milliseconds`, rounded down to whole ticks. Interrupts must be on. */
void timer_msleep (int64_t milliseconds);

/** Sleeps for `microseconds`, rounded down to whole ticks. Interrupts must be on. */
void timer_usleep (int64_t microseconds);

/** Sleeps for `nanoseconds`, rounded down to whole ticks. Interrupts must be on. */
void timer_nsleep (int64_t nanoseconds);

/** Spins for about `milliseconds` without yielding. Interrupts may be off. */
void timer_mdelay (int64_t milliseconds);

/** Spins for about `microseconds` without yielding. Interrupts may be off. */
void timer_udelay (int64_t microseconds);

/** Spins for about `nanoseconds` without yielding. Interrupts may be off. */
void timer_ndelay (int64_t nanoseconds);

/** Prints the ticks since the run began. */
void timer_print_stats (void);

#endif
