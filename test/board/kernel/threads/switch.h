/* The frames that switch.S finds on the stack of a thread that does not run. */

#ifndef THREADS_SWITCH_H
#define THREADS_SWITCH_H

#include <stdint.h>

struct thread;

struct switch_threads_frame
  {
    uint32_t edi, esi, ebp, ebx;
    void (*eip) (void);
    struct thread *cur, *next;
  };

struct switch_entry_frame
  {
    void (*eip) (void);
  };

/* Stops CUR and resumes NEXT. Returns, in the resumed thread, the one that ran before it. */
struct thread *switch_threads (struct thread *cur, struct thread *next);

/* Where a new thread's first switch returns to. */
void switch_entry (void);

#endif
