/* Semaphores, locks and condition variables. */

#ifndef __THREADS_SYNCH_H
#define __THREADS_SYNCH_H

#include <list.h>
#include <stdbool.h>

/** A counter that threads wait on while it is zero. */
struct semaphore
  {
    /** How many downs can succeed without waiting. */
    unsigned value;
    /** The waiting threads, linked by their `elem`. */
    struct list waiters;
  };

/** Gives `sema` its first value and no waiters. Call it before any other use. */
void sema_init (struct semaphore *sema, unsigned value);

/** Waits until the value of `sema` is positive, then takes one from it. */
void sema_down (struct semaphore *sema);

/** Takes one from `sema` if its value is positive, and returns whether it did. It never waits. */
bool sema_try_down (struct semaphore *sema);

/** Adds one to `sema`, and wakes one waiter if there is any. */
void sema_up (struct semaphore *sema);

/** Passes control between the caller and a new thread ten times through two semaphores, and prints a line. */
void sema_self_test (void);

/** A lock that one thread holds at a time. It is not recursive. */
struct lock
  {
    /** The thread that holds the lock, or NULL. */
    struct thread *holder;
    /** Has the value 1 while the lock is free, and keeps its waiters. */
    struct semaphore semaphore;
  };

/** Makes `lock` free. Call it before any other use. */
void lock_init (struct lock *lock);

/** Waits until `lock` is free, then takes it. The caller must not hold it already. */
void lock_acquire (struct lock *lock);

/** Takes `lock` if it is free, and returns whether it did. The caller must not hold it already. */
bool lock_try_acquire (struct lock *lock);

/** Frees `lock`, which the caller must hold, and wakes one waiter. */
void lock_release (struct lock *lock);

/** Returns whether the caller holds `lock`. */
bool lock_held_by_current_thread (const struct lock *lock);

/** A place where threads wait for a change in data that a lock guards. */
struct condition
  {
    /** One element for each waiting thread. */
    struct list waiters;
  };

/** Gives `cond` no waiters. Call it before any other use. */
void cond_init (struct condition *cond);

/** Releases `lock` and waits on `cond` in one step, then takes `lock` again. Others may run in between, so test what you wait for in a loop. */
void cond_wait (struct condition *cond, struct lock *lock);

/** Wakes one waiter of `cond`; with no waiter, nothing is remembered. The caller must hold `lock`. */
void cond_signal (struct condition *cond, struct lock *lock);

/** Wakes every waiter of `cond`. The caller must hold `lock`. */
void cond_broadcast (struct condition *cond, struct lock *lock);

/** Keeps a compiler from moving memory accesses across this point. The simulator never moves any. */
#define barrier() asm volatile ("" : : : "memory")

#endif
