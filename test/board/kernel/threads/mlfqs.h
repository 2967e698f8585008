/* What the scheduler calls under -mlfqs, with interrupts off. */

#ifndef THREADS_MLFQS_H
#define THREADS_MLFQS_H

#include "threads/thread.h"

void mlfqs_tick (void);
void mlfqs_inherit (struct thread *child);

#endif
