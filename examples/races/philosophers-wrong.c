/* Dining philosophers, wrong: each takes the left fork first.

   If each is preempted with one fork in hand, all wait for ever for the
   other.  A plain run passes; explore it. */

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

  lock_acquire (&forks[left]);
  lock_acquire (&forks[right]);
  lock_release (&forks[right]);
  lock_release (&forks[left]);
  sema_up (&done);
}

void
test_philosophers_wrong (void)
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
