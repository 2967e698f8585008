/* What this prints depends on each option of a run. */
#include "tests/threads/tests.h"
#include "threads/signal.h"
#include "devices/timer.h"
#include "extra.h"

static int turns;

static void
worker (void *aux UNUSED)
{
  sigset_t mask;
  sigprocmask (SIG_BLOCK, NULL, &mask);
  msg ("mask %d at tick %d", mask, (int) timer_ticks ());
  while (timer_ticks () < 9)
    turns++;
  timer_sleep (20);
}

void
test_options (void)
{
  sigset_t mask = 8;
  sigprocmask (SIG_BLOCK, &mask, NULL);
  tid_t child = thread_create ("worker", PRI_DEFAULT + 1, worker, NULL);
  msg ("%d %d", VALUE, kill (child, SIG_USER));
  timer_sleep (10);
  kill (child, SIG_UNBLOCK);
  timer_sleep (5);
  msg ("%d turns", turns);
}

void
test_other (void)
{
  msg ("other");
}
