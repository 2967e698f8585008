/* Turning the timer interrupt off and on. */

#ifndef __THREADS_INTERRUPT_H
#define __THREADS_INTERRUPT_H

#include <stdbool.h>
#include <stdint.h>

/** Whether the timer can interrupt the running thread. */
enum intr_level
  {
    /** Nothing preempts the thread. One tick is held back, and later ones are lost. */
    INTR_OFF,
    /** A tick may preempt the thread at any point. */
    INTR_ON
  };

/** Returns whether interrupts are on or off. */
enum intr_level intr_get_level (void);

/** Turns interrupts on or off as `level` says, and returns the level from before. */
enum intr_level intr_set_level (enum intr_level level);

/** Turns interrupts on, and returns the level from before. */
enum intr_level intr_enable (void);

/** Turns interrupts off, and returns the level from before, for `intr_set_level`. */
enum intr_level intr_disable (void);

/** Returns whether an interrupt handler is the caller. In a program's own code it never is. */
bool intr_context (void);

#endif
