/* Dining philosophers, right: each takes the lower-numbered fork first.

   When everyone takes locks in one order, no cycle of waiters can form. */

#include "tests/threads/tests.h"
#include "threads/signal.h"
#include "threads/synch.h"
#include "threads/thread.h"

#define SEATS 3

static struct lock forks[SEATS];
static struct semaphore done;

static void
dine (void *seat)
{
  int left = (int) seat;
  int right = (left + 1) % SEATS;
  int first = left < right ? left : right;
  int second = left < right ? right : left;

  lock_acquire (&forks[first]);
  lock_acquire (&forks[second]);
  lock_release (&forks[second]);
  lock_release (&forks[first]);
  sema_up (&done);
}

void
test_philosophers_right (void)
{
  static const char *const names[SEATS] = { "plato", "kant", "hume" };

  signal (SIG_CHLD, SIG_IGN);
  sema_init (&done, 0);
  for (int seat = 0; seat < SEATS; seat++)
    lock_init (&forks[seat]);
  for (int seat = 0; seat < SEATS; seat++)
    thread_create (names[seat], PRI_DEFAULT, dine, (void *) seat);
  for (int seat = 0; seat < SEATS; seat++)
    sema_down (&done);
  msg ("all %d philosophers have eaten", SEATS);
}
