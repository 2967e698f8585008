/* The clock, and sleep. Sleepers wait in the order in which they came, and each tick looks at them all. */

#include "devices/timer.h"
#include <stdio.h>
#include "devices/pit.h"
#include "threads/interrupt.h"
#include "threads/signal.h"
#include "threads/synch.h"
#include "threads/thread.h"

static int64_t ticks;
static struct list sleep_list;
static void (*on_next_tick) (void);

int64_t
timer_ticks (void)
{
  enum intr_level before = intr_disable ();
  int64_t now = ticks;
  intr_set_level (before);
  return now;
}

int64_t
timer_elapsed (int64_t then)
{
  return timer_ticks () - then;
}

void
timer_sleep (int64_t duration)
{
  ASSERT (intr_get_level () == INTR_ON);
  if (duration <= 0)
    return;
  struct thread *cur = thread_current ();

  intr_disable ();
  cur->wake_tick = duration < INT64_MAX - ticks ? ticks + duration : INT64_MAX;
  cur->wait_queue = &sleep_list;
  list_push_back (&sleep_list, &cur->elem);
  thread_block ();
  intr_enable ();
}

void
timer_msleep (int64_t milliseconds)
{
  timer_sleep (DIV_ROUND_UP (milliseconds * TIMER_FREQ, 1000));
}

static void
wake_sleepers (void)
{
  struct list_elem *e = list_begin (&sleep_list);

  while (e != list_end (&sleep_list))
    {
      struct thread *sleeper = list_entry (e, struct thread, elem);
      if (sleeper->wake_tick <= ticks)
        {
          e = list_remove (e);
          thread_unblock (sleeper);
          thread_yield_if_outranked ();
        }
      else
        e = list_next (e);
    }
}

static void
timer_interrupt (struct intr_frame *frame UNUSED)
{
  ticks++;
  thread_tick ();
  wake_sleepers ();
  signal_tick ();
  if (on_next_tick != NULL)
    on_next_tick ();
  on_next_tick = NULL;
}

void
timer_call_on_next_tick (void (*function) (void))
{
  on_next_tick = function;
}

void
timer_init (void)
{
  list_init (&sleep_list);
  pit_start (TIMER_FREQ);
  intr_register_ext (0x20, timer_interrupt, "timer");
}

void
timer_print_stats (void)
{
  printf ("Timer: %lld ticks\n", timer_ticks ());
}
