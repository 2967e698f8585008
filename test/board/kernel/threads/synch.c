/* Semaphores, locks and conditions. The scheduler reads their lists, so these change only with interrupts off. */

#include "threads/synch.h"
#include "threads/interrupt.h"
#include "threads/thread.h"

void
sema_init (struct semaphore *sema, unsigned value)
{
  list_init (&sema->waiters);
  sema->value = value;
}

void
sema_down (struct semaphore *sema)
{
  ASSERT (!intr_context ());
  enum intr_level before = intr_disable ();
  struct thread *cur = thread_current ();

  while (sema->value == 0)
    {
      cur->wait_queue = &sema->waiters;
      list_push_back (&sema->waiters, &cur->elem);
      thread_block ();
    }
  sema->value--;
  intr_set_level (before);
}

bool
sema_try_down (struct semaphore *sema)
{
  enum intr_level before = intr_disable ();
  bool taken = sema->value > 0;

  sema->value -= taken;
  intr_set_level (before);
  return taken;
}

void
sema_up (struct semaphore *sema)
{
  enum intr_level before = intr_disable ();

  sema->value++;
  if (!list_empty (&sema->waiters))
    {
      struct list_elem *chosen = list_max (&sema->waiters, thread_ranks_lower, NULL);
      list_remove (chosen);
      thread_unblock (list_entry (chosen, struct thread, elem));
    }
  intr_set_level (before);
  thread_yield_if_outranked ();
}

void
lock_init (struct lock *lock)
{
  sema_init (&lock->semaphore, 1);
  lock->holder = NULL;
}

bool
lock_held_by_current_thread (const struct lock *lock)
{
  return thread_current () == lock->holder;
}

static void
become_holder (struct lock *lock)
{
  lock->holder = thread_current ();
  list_push_back (&lock->holder->held_locks, &lock->elem);
}

void
lock_acquire (struct lock *lock)
{
  ASSERT (!intr_context ());
  ASSERT (!lock_held_by_current_thread (lock));
  enum intr_level before = intr_disable ();

  sema_down (&lock->semaphore);
  become_holder (lock);
  intr_set_level (before);
}

bool
lock_try_acquire (struct lock *lock)
{
  enum intr_level before = intr_disable ();
  bool taken = sema_try_down (&lock->semaphore);

  if (taken)
    become_holder (lock);
  intr_set_level (before);
  return taken;
}

void
lock_release (struct lock *lock)
{
  ASSERT (lock_held_by_current_thread (lock));
  enum intr_level before = intr_disable ();

  list_remove (&lock->elem);
  lock->holder = NULL;
  sema_up (&lock->semaphore);
  intr_set_level (before);
}

/* Lies on the stack of a thread in cond_wait. */
struct condition_waiter
  {
    struct thread *thread;
    struct semaphore signalled;
    struct list_elem place;
  };

static int
waiter_priority (const struct list_elem *e)
{
  return thread_priority (list_entry (e, struct condition_waiter, place)->thread);
}

static bool
waiter_ranks_lower (const struct list_elem *a, const struct list_elem *b, void *aux UNUSED)
{
  return waiter_priority (a) < waiter_priority (b);
}

void
cond_init (struct condition *cond)
{
  list_init (&cond->waiters);
}

void
cond_wait (struct condition *cond, struct lock *lock)
{
  struct condition_waiter waiter;

  waiter.thread = thread_current ();
  sema_init (&waiter.signalled, 0);

  enum intr_level before = intr_disable ();
  list_push_back (&cond->waiters, &waiter.place);
  waiter.thread->condition_place = &waiter.place;
  intr_set_level (before);

  lock_release (lock);
  sema_down (&waiter.signalled);
  lock_acquire (lock);
}

void
cond_signal (struct condition *cond, struct lock *lock)
{
  ASSERT (lock_held_by_current_thread (lock));
  enum intr_level before = intr_disable ();

  if (!list_empty (&cond->waiters))
    {
      struct list_elem *place = list_max (&cond->waiters, waiter_ranks_lower, NULL);
      struct condition_waiter *waiter = list_entry (place, struct condition_waiter, place);
      list_remove (place);
      waiter->thread->condition_place = NULL;
      sema_up (&waiter->signalled);
    }
  intr_set_level (before);
}

void
cond_broadcast (struct condition *cond, struct lock *lock)
{
  for (size_t left = list_size (&cond->waiters); left > 0; left--)
    cond_signal (cond, lock);
}
