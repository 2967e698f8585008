/* Threads and the scheduler. No queue is sorted and no donation is stored: each choice computes what it needs. */

#include "threads/thread.h"
#include <stdio.h>
#include <string.h>
#include "threads/interrupt.h"
#include "threads/mlfqs.h"
#include "threads/palloc.h"
#include "threads/signal.h"
#include "threads/switch.h"
#include "threads/synch.h"
#include "threads/vaddr.h"

#define THREAD_MAGIC 0x7e57c0de
#define TIME_SLICE 4
#define DONATION_DEPTH 12

struct kernel_thread_frame
  {
    void *eip;
    thread_func *function;
    void *aux;
  };

/* The top of a new thread's stack. Each frame returns into the code that uses the next. */
struct first_frames
  {
    struct switch_threads_frame to_switch_entry;
    struct switch_entry_frame to_kernel_thread;
    struct kernel_thread_frame arguments;
  };

bool thread_mlfqs;
uint32_t thread_stack_ofs = offsetof (struct thread, stack);

static struct list ready_list;
static struct list all_list;
static struct thread *initial_thread;
static struct thread *idle_thread;
static struct lock tid_lock;
static unsigned thread_ticks;           /* How much of its slice the running thread has used. */
static bool signal_woke_a_thread;       /* In the dispatch that is under way. */

/* The thread whose stack is in use, whatever its status. */
static struct thread *
running_thread (void)
{
  void *esp;
  asm ("mov %%esp, %0" : "=g" (esp));
  return pg_round_down (esp);
}

struct thread *
thread_current (void)
{
  struct thread *t = running_thread ();
  ASSERT (t->magic == THREAD_MAGIC);
  ASSERT (t->status == THREAD_RUNNING);
  return t;
}

tid_t
thread_tid (void)
{
  return thread_current ()->tid;
}

const char *
thread_name (void)
{
  return thread_current ()->name;
}

bool
thread_is_idle (const struct thread *t)
{
  return t == idle_thread;
}

void
thread_foreach (thread_action_func *action, void *aux)
{
  ASSERT (intr_get_level () == INTR_OFF);
  for (struct list_elem *e = list_begin (&all_list); e != list_end (&all_list); e = list_next (e))
    action (list_entry (e, struct thread, allelem), aux);
}

/* The living thread with this tid, or NULL. */
struct thread *
thread_find (tid_t tid)
{
  for (struct list_elem *e = list_begin (&all_list); e != list_end (&all_list); e = list_next (e))
    if (list_entry (e, struct thread, allelem)->tid == tid)
      return list_entry (e, struct thread, allelem);
  return NULL;
}

int
thread_count_runnable (void)
{
  return list_size (&ready_list) + (thread_current () != idle_thread);
}

/* Priorities. */

/* The highest priority among T and those who wait for it, through at most DEPTH locks. */
static int
donated_priority (struct thread *t, int depth)
{
  int highest = t->priority;

  if (depth == 0)
    return highest;
  for (struct list_elem *held = list_begin (&t->held_locks); held != list_end (&t->held_locks); held = list_next (held))
    {
      struct list *donors = &list_entry (held, struct lock, elem)->semaphore.waiters;
      for (struct list_elem *e = list_begin (donors); e != list_end (donors); e = list_next (e))
        {
          int offered = donated_priority (list_entry (e, struct thread, elem), depth - 1);
          if (offered > highest)
            highest = offered;
        }
    }
  return highest;
}

int
thread_priority (struct thread *t)
{
  return thread_mlfqs ? t->priority : donated_priority (t, DONATION_DEPTH);
}

bool
thread_ranks_lower (const struct list_elem *a, const struct list_elem *b, void *aux UNUSED)
{
  int first = thread_priority (list_entry (a, struct thread, elem));
  int second = thread_priority (list_entry (b, struct thread, elem));
  return first < second;
}

int
thread_get_priority (void)
{
  enum intr_level before = intr_disable ();
  int priority = thread_priority (thread_current ());
  intr_set_level (before);
  return priority;
}

void
thread_set_priority (int priority)
{
  ASSERT (priority >= PRI_MIN && priority <= PRI_MAX);
  if (thread_mlfqs)
    return;
  enum intr_level before = intr_disable ();
  thread_current ()->priority = priority;
  thread_yield_if_outranked ();
  intr_set_level (before);
}

/* The scheduler. */

static void
add_ready (struct thread *t)
{
  list_push_back (&ready_list, &t->elem);
}

/* The longest waiter among the ready threads of the highest priority, or NULL. */
static struct thread *
best_ready (void)
{
  if (list_empty (&ready_list))
    return NULL;
  return list_entry (list_max (&ready_list, thread_ranks_lower, NULL), struct thread, elem);
}

static struct thread *
next_thread_to_run (void)
{
  struct thread *best = best_ready ();

  if (best == NULL)
    return idle_thread;
  list_remove (&best->elem);
  return best;
}

static void
free_thread (struct thread *t)
{
  if (t != initial_thread)
    palloc_free_page (t);
}

/* The running thread has taken its new status. Handlers run after the pick and before the switch. */
static void
schedule (void)
{
  struct thread *cur = running_thread ();
  struct thread *next;

  ASSERT (intr_get_level () == INTR_OFF);
  for (;;)
    {
      next = next_thread_to_run ();
      signal_woke_a_thread |= signal_deliver_unblocks ();
      signal_deliver (next);
      if (next->status != THREAD_DYING)
        break;
      if (next != cur)
        free_thread (next);
    }
  ASSERT (next->magic == THREAD_MAGIC);
  thread_schedule_tail (next == cur ? NULL : switch_threads (cur, next));
}

/* Runs on the stack of the thread that was picked. PREV is NULL if the same thread goes on. */
void
thread_schedule_tail (struct thread *prev)
{
  running_thread ()->status = THREAD_RUNNING;
  thread_ticks = 0;
  if (prev != NULL && prev->status == THREAD_DYING)
    free_thread (prev);
  if (signal_woke_a_thread)
    {
      signal_woke_a_thread = false;
      thread_yield_if_outranked ();
    }
}

void
thread_tick (void)
{
  if (thread_mlfqs)
    mlfqs_tick ();
  if (++thread_ticks >= TIME_SLICE)
    intr_yield_on_return ();
}

void
thread_yield (void)
{
  ASSERT (!intr_context ());
  enum intr_level before = intr_disable ();
  struct thread *cur = thread_current ();

  cur->status = THREAD_READY;
  if (cur != idle_thread)
    add_ready (cur);
  schedule ();
  intr_set_level (before);
}

/* A handler may call this too. */
void
thread_yield_if_outranked (void)
{
  enum intr_level before = intr_disable ();
  struct thread *cur = thread_current ();
  struct thread *best = best_ready ();

  if (best != NULL && (cur == idle_thread || thread_priority (best) > thread_priority (cur)))
    {
      if (intr_context ())
        intr_yield_on_return ();
      else
        thread_yield ();
    }
  intr_set_level (before);
}

void
thread_block (void)
{
  ASSERT (!intr_context ());
  ASSERT (intr_get_level () == INTR_OFF);
  thread_current ()->status = THREAD_BLOCKED;
  schedule ();
}

/* Never switches threads. T must be off its wait queue already. */
void
thread_unblock (struct thread *t)
{
  enum intr_level before = intr_disable ();

  ASSERT (t->magic == THREAD_MAGIC);
  ASSERT (t->status == THREAD_BLOCKED);
  t->wait_queue = NULL;
  t->status = THREAD_READY;
  add_ready (t);
  intr_set_level (before);
}

/* A thread's start and end. */

static void
init_thread (struct thread *t, const char *name, int priority)
{
  memset (t, 0, sizeof *t);
  t->magic = THREAD_MAGIC;
  t->status = THREAD_BLOCKED;
  t->priority = priority;
  t->stack = (uint8_t *) t + PGSIZE;
  strlcpy (t->name, name, sizeof t->name);
  list_init (&t->held_locks);
  signal_init_thread (t);

  enum intr_level before = intr_disable ();
  list_push_back (&all_list, &t->allelem);
  intr_set_level (before);
}

static tid_t
allocate_tid (void)
{
  static tid_t last_tid;

  lock_acquire (&tid_lock);
  tid_t tid = ++last_tid;
  lock_release (&tid_lock);
  return tid;
}

static void
kernel_thread (thread_func *function, void *aux)
{
  intr_enable ();
  function (aux);
  thread_exit ();
}

static void
idle (void *started)
{
  idle_thread = thread_current ();
  sema_up (started);
  for (;;)
    {
      intr_disable ();
      thread_block ();
      asm volatile ("sti; hlt" : : : "memory");
    }
}

tid_t
thread_create (const char *name, int priority, thread_func *function, void *aux)
{
  ASSERT (priority >= PRI_MIN && priority <= PRI_MAX);
  struct thread *t = palloc_get_page (0);
  if (t == NULL)
    return TID_ERROR;
  init_thread (t, name, priority);
  tid_t tid = t->tid = allocate_tid ();

  struct first_frames *frames = (struct first_frames *) t->stack - 1;
  memset (frames, 0, sizeof *frames);
  frames->to_switch_entry.eip = switch_entry;
  frames->to_kernel_thread.eip = (void (*) (void)) kernel_thread;
  frames->arguments.function = function;
  frames->arguments.aux = aux;
  t->stack = (uint8_t *) frames;

  enum intr_level before = intr_disable ();
  if (function != idle)
    {
      signal_add_child (t);
      if (thread_mlfqs)
        mlfqs_inherit (t);
    }
  thread_unblock (t);
  intr_set_level (before);
  thread_yield_if_outranked ();
  return tid;
}

/* T is the running thread, or the one just picked. The scheduler frees its page. */
void
thread_end (struct thread *t)
{
  list_remove (&t->allelem);
  if (t->condition_place != NULL)
    list_remove (t->condition_place);
  signal_thread_ended (t);
  t->status = THREAD_DYING;
}

void
thread_exit (void)
{
  ASSERT (!intr_context ());
  intr_disable ();
  thread_end (thread_current ());
  schedule ();
  NOT_REACHED ();
}

/* Makes a thread of the code that is booting. */
void
thread_init (void)
{
  list_init (&ready_list);
  list_init (&all_list);
  lock_init (&tid_lock);
  initial_thread = running_thread ();
  init_thread (initial_thread, "main", thread_mlfqs ? PRI_MAX : PRI_DEFAULT);
  initial_thread->status = THREAD_RUNNING;
  initial_thread->tid = allocate_tid ();
}

/* Turns interrupts on, and returns once the idle thread has run. */
void
thread_start (void)
{
  static struct semaphore started;

  sema_init (&started, 0);
  thread_create ("idle", PRI_MIN, idle, &started);
  intr_enable ();
  sema_down (&started);
}
