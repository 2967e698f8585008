/* The 4.4BSD scheduler's arithmetic. */

#include "threads/mlfqs.h"
#include "devices/timer.h"
#include "threads/interrupt.h"

#define TICKS_PER_RANKING 4

static fixed load_avg;

static void
update_priority (struct thread *t, void *aux UNUSED)
{
  if (thread_is_idle (t))
    return;
  int priority = WHOLE (FIXED (PRI_MAX - 2 * t->nice) - t->recent_cpu / 4);
  t->priority = priority < PRI_MIN ? PRI_MIN : priority > PRI_MAX ? PRI_MAX : priority;
}

static void
decay_recent_cpu (struct thread *t, void *aux UNUSED)
{
  fixed kept = OVER (2 * load_avg, 2 * load_avg + ONE);
  t->recent_cpu = TIMES (kept, t->recent_cpu) + FIXED (t->nice);
}

static void
update_load_avg (void)
{
  int runnable = thread_count_runnable ();
  load_avg = (59 * load_avg + FIXED (runnable)) / 60;
}

void
mlfqs_tick (void)
{
  struct thread *cur = thread_current ();
  int64_t now = timer_ticks ();

  if (!thread_is_idle (cur))
    cur->recent_cpu += ONE;
  if (now % TIMER_FREQ == 0)
    {
      update_load_avg ();
      thread_foreach (decay_recent_cpu, NULL);
    }
  if (now % TICKS_PER_RANKING == 0)
    {
      thread_foreach (update_priority, NULL);
      thread_yield_if_outranked ();
    }
}

void
mlfqs_inherit (struct thread *child)
{
  child->nice = thread_current ()->nice;
  child->recent_cpu = thread_current ()->recent_cpu;
  update_priority (child, NULL);
}

void
thread_set_nice (int nice)
{
  enum intr_level before = intr_disable ();

  thread_current ()->nice = nice;
  if (thread_mlfqs)
    update_priority (thread_current (), NULL);
  intr_set_level (before);
  thread_yield_if_outranked ();
}

int
thread_get_nice (void)
{
  return thread_current ()->nice;
}

int
thread_get_load_avg (void)
{
  fixed load = load_avg;
  return HUNDREDTHS (load);
}

int
thread_get_recent_cpu (void)
{
  fixed recent = thread_current ()->recent_cpu;
  return HUNDREDTHS (recent);
}
