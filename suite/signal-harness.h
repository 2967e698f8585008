/* What the signal tests share.  There is nothing to change here.

   A test's threads run with interrupts off, so they switch only where they
   yield or wait, and the timer cannot change what a test prints.  The test
   itself runs in the thread "tester" (tid 3), because kernels differ on
   whether idle is a child of main.  Meanwhile main yields with interrupts
   on: time passes, and every yield is a real switch. */

#ifndef TESTS_THREADS_SIGNAL_HARNESS_H
#define TESTS_THREADS_SIGNAL_HARNESS_H

#include <debug.h>
#include <stdbool.h>
#include <stddef.h>
#include "devices/timer.h"
#include "tests/threads/tests.h"
#include "threads/interrupt.h"
#include "threads/synch.h"
#include "threads/thread.h"

/* Pintoscope's reference kernel, whose headers define this macro, keeps the
   assignment's names, however signal-calls.h has been adapted. */
#ifndef __PINTOSCOPE_SIGSET_H
#include "signal-calls.h"
#else
#include "threads/signal.h"
#define SIGNAL_CHLD SIG_CHLD
#define SIGNAL_CPU SIG_CPU
#define SIGNAL_KILL SIG_KILL
#define SIGNAL_UNBLOCK SIG_UNBLOCK
#define SIGNAL_USER SIG_USER
#define HOW_BLOCK SIG_BLOCK
#define HOW_UNBLOCK SIG_UNBLOCK
#define HOW_SETMASK SIG_SETMASK
#define SIGNAL_SET sigset_t
#define call_ignore(SIG) signal (SIG, SIG_IGN)
#define call_default(SIG) signal (SIG, SIG_DFL)
#define call_kill(TID, SIG) kill (TID, SIG)
#define call_setlifetime(TICKS) setlifetime (TICKS)
#define call_sigemptyset(SET) sigemptyset (SET)
#define call_sigfillset(SET) sigfillset (SET)
#define call_sigaddset(SET, SIG) sigaddset (SET, SIG)
#define call_sigdelset(SET, SIG) sigdelset (SET, SIG)
#define call_sigprocmask(HOW, SET, OLD) sigprocmask (HOW, SET, OLD)
#endif

/* In ticks.  Some kernels give every thread a lifetime of their own. */
#define LONG_LIFE 30000

/* A test that has taken more ticks and more turns than these is stuck. */
#define MOST_TICKS 300
#define MOST_TURNS 5000

typedef void routine (void);

struct start
  {
    routine *body;
    struct semaphore begun;
  };

struct search
  {
    tid_t tid;
    struct thread *found;
  };

static routine *test_body;
static volatile bool test_is_over;

static inline void
start_thread (void *start_)
{
  struct start *start = start_;
  routine *body = start->body;

  intr_disable ();
#ifndef LACKS_setlifetime
  call_setlifetime (LONG_LIFE);
#endif
  sema_up (&start->begun);
  body ();
}

/* Creates a child, and returns when BODY has first yielded, waited or ended. */
static inline tid_t
spawn (const char *name, routine *body)
{
  struct start start;
  tid_t tid;

  start.body = body;
  sema_init (&start.begun, 0);
  tid = thread_create (name, PRI_DEFAULT, start_thread, &start);
  ASSERT (tid != TID_ERROR);
  sema_down (&start.begun);
  return tid;
}

/* Lets every ready thread run a few times. */
static inline void
settle (void)
{
  int i;

  for (i = 0; i < 4; i++)
    thread_yield ();
}

/* Waits for ever.  The thread never ends, so its parent gets no SIG_CHLD. */
static inline void
park (void)
{
  struct semaphore never;

  sema_init (&never, 0);
  sema_down (&never);
}

static inline void
yield_forever (void)
{
  for (;;)
    thread_yield ();
}

static inline void
match_thread (struct thread *t, void *search_)
{
  struct search *search = search_;

  if (t->tid == search->tid)
    search->found = t;
}

/* "ready", "blocked" or "gone", for a thread other than the caller. */
static inline const char *
state_of (tid_t tid)
{
  struct search search;

  search.tid = tid;
  search.found = NULL;
  thread_foreach (match_thread, &search);
  if (search.found == NULL || search.found->status == THREAD_DYING)
    return "gone";
  return search.found->status == THREAD_BLOCKED ? "blocked" : "ready";
}

static inline const char *
yes_no (bool fact)
{
  return fact ? "yes" : "no";
}

/* Calls sigprocmask() with a set of one signal. */
static inline void
change_mask (int how, int sig)
{
  SIGNAL_SET set, old;

  call_sigemptyset (&old);
  call_sigemptyset (&set);
  call_sigaddset (&set, sig);
  call_sigprocmask (how, &set, &old);
}

/* Keeps SIG_CHLD out of a test of something else, if masks or SIG_IGN work. */
static inline void
silence_children (void)
{
#ifndef LACKS_signal
  call_ignore (SIGNAL_CHLD);
#endif
#if !defined LACKS_sigemptyset && !defined LACKS_sigaddset \
    && !defined LACKS_sigprocmask
  change_mask (HOW_BLOCK, SIGNAL_CHLD);
#endif
}

static inline void
run_tester (void)
{
  test_body ();
  test_is_over = true;
  park ();
}

static inline void
run_signal_test (routine *body)
{
  int64_t start = timer_ticks ();
  tid_t tester;
  int turns;

  test_body = body;
  tester = spawn ("tester", run_tester);
  for (turns = 0; !test_is_over; turns++)
    {
      if (turns > MOST_TURNS && timer_elapsed (start) > MOST_TICKS)
        {
          intr_disable ();
          fail ("the test is stuck: the thread that runs it is %s",
                state_of (tester));
        }
      thread_yield ();
    }
}

#endif /* tests/threads/signal-harness.h */
