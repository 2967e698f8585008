/* Signals: sending, masks and delivery. Their state changes only with interrupts off. */

#include "threads/signal.h"
#include <console.h>
#include <stdio.h>
#include <string.h>
#include "devices/timer.h"

#define KERNEL_SENDER 0
#define MASKABLE 15

static struct list unblock_queue;
static bool lifetimes_in_use;

/* Whom the running handler acts on, and who sent the signal. A sender may have ended, so its name is kept. */
static struct thread *receiver;
static const char *sender_name;

static bool
is_signal (int sig)
{
  return sig >= 0 && sig < SIGNAL_COUNT;
}

/* The signal that kills has no bit. */
static sigset_t
bit_of (int sig)
{
  return (1 << sig) & MASKABLE;
}

static bool
is_masked (const struct signal_slot *slot)
{
  return (slot->owner->signals.mask & bit_of (slot->number)) != 0;
}

static bool
is_ignored (const struct signal_slot *slot)
{
  return (slot->owner->signals.ignored & bit_of (slot->number)) != 0;
}

/* Sending. */

/* FROM is NULL for the kernel. */
static void
raise_signal (struct thread *to, int sig, struct thread *from)
{
  struct signal_slot *slot = &to->signals.slots[sig];

  if (is_ignored (slot) && !is_masked (slot))
    return;
  slot->sender = from != NULL ? from->tid : KERNEL_SENDER;
  strlcpy (slot->sender_name, from != NULL ? from->name : "kernel", sizeof slot->sender_name);
  if (!slot->is_pending)
    list_push_back (sig == SIG_UNBLOCK ? &unblock_queue : &to->signals.pending, &slot->elem);
  slot->is_pending = true;
}

static void
withdraw (struct signal_slot *slot)
{
  if (slot->is_pending)
    list_remove (&slot->elem);
  slot->is_pending = false;
}

static bool
descends_from (struct thread *t, struct thread *ancestor)
{
  while (t != NULL && t != ancestor)
    t = t->signals.ancestor;
  return t != NULL;
}

static bool
may_send (struct thread *from, struct thread *to, int sig)
{
  if (to == NULL || to == from || thread_is_idle (to))
    return false;
  if (sig == SIG_KILL)
    return descends_from (to, from);
  return sig == SIG_UNBLOCK || sig == SIG_USER;
}

int
kill (tid_t tid, int sig)
{
  enum intr_level before = intr_disable ();
  struct thread *to = thread_find (tid);
  bool allowed = may_send (thread_current (), to, sig);

  if (allowed)
    raise_signal (to, sig, thread_current ());
  intr_set_level (before);
  return allowed ? 0 : -1;
}

void
setlifetime (int64_t ticks)
{
  enum intr_level before = intr_disable ();

  thread_current ()->signals.lifetime = ticks;
  lifetimes_in_use = true;
  intr_set_level (before);
}

static void
check_lifetime (struct thread *t, void *aux UNUSED)
{
  struct signal_state *state = &t->signals;

  if (state->lifetime >= 0 && timer_elapsed (state->birth_tick) > state->lifetime)
    {
      state->lifetime_exceeded = state->lifetime;
      state->lifetime = -1;
      raise_signal (t, SIG_CPU, NULL);
    }
}

void
signal_tick (void)
{
  if (lifetimes_in_use)
    thread_foreach (check_lifetime, NULL);
}

/* Families. */

void
signal_init (void)
{
  list_init (&unblock_queue);
}

void
signal_init_thread (struct thread *t)
{
  list_init (&t->signals.pending);
  t->signals.birth_tick = timer_ticks ();
  t->signals.lifetime = -1;
  for (int sig = 0; sig < SIGNAL_COUNT; sig++)
    {
      t->signals.slots[sig].number = sig;
      t->signals.slots[sig].owner = t;
    }
}

void
signal_add_child (struct thread *child)
{
  struct thread *parent = thread_current ();

  child->parent = parent->tid;
  child->signals.ancestor = parent;
  parent->signals.children_created++;
  parent->signals.children_alive++;
}

static void
skip_ancestor (struct thread *t, void *ended)
{
  if (t->signals.ancestor == ended)
    t->signals.ancestor = t->signals.ancestor->signals.ancestor;
}

void
signal_thread_ended (struct thread *t)
{
  struct thread *parent = thread_find (t->parent);

  for (int sig = 0; sig < SIGNAL_COUNT; sig++)
    withdraw (&t->signals.slots[sig]);
  thread_foreach (skip_ancestor, t);
  if (t->parent != 0 && parent != NULL)
    {
      parent->signals.deaths_not_counted++;
      raise_signal (parent, SIG_CHLD, t);
    }
}

/* Handlers. No thread is running, so they print without the console's lock. */

static void
CHLD_handler (tid_t sender)
{
  struct signal_state *state = &receiver->signals;

  state->children_alive -= state->deaths_not_counted;
  state->deaths_not_counted = 0;
  console_log ("SIG_CHLD from %s (%d) to %s (%d): children created %d, alive %d\n",
               sender_name, sender, receiver->name, receiver->tid, state->children_created, state->children_alive);
}

static void
KILL_handler (tid_t sender)
{
  console_log ("SIG_KILL from %s (%d) to %s (%d): terminated\n", sender_name, sender, receiver->name, receiver->tid);
  thread_end (receiver);
}

static void
CPU_handler (tid_t sender UNUSED)
{
  console_log ("SIG_CPU from kernel to %s (%d): lifetime of %lld ticks exceeded, terminated\n",
               receiver->name, receiver->tid, receiver->signals.lifetime_exceeded);
  thread_end (receiver);
}

static void
UNBLOCK_handler (tid_t sender UNUSED)
{
  if (receiver->status != THREAD_BLOCKED)
    return;
  if (receiver->wait_queue != NULL)
    list_remove (&receiver->elem);
  thread_unblock (receiver);
}

static void
USR_handler (tid_t sender)
{
  console_log ("SIG_USER from %s (%d) to %s (%d)\n", sender_name, sender, receiver->name, receiver->tid);
}

/* Delivery. */

static void
run_handler (struct signal_slot *slot)
{
  receiver = slot->owner;
  sender_name = slot->sender_name;
  switch (slot->number)
    {
    case SIG_CHLD: CHLD_handler (slot->sender); break;
    case SIG_CPU: CPU_handler (slot->sender); break;
    case SIG_UNBLOCK: UNBLOCK_handler (slot->sender); break;
    case SIG_USER: USR_handler (slot->sender); break;
    case SIG_KILL: KILL_handler (slot->sender); break;
    }
}

static struct signal_slot *
oldest_unmasked (struct list *queue)
{
  for (struct list_elem *e = list_begin (queue); e != list_end (queue); e = list_next (e))
    if (!is_masked (list_entry (e, struct signal_slot, elem)))
      return list_entry (e, struct signal_slot, elem);
  return NULL;
}

/* Returns whether it took any signal. A handler that ends its receiver also empties the receiver's queue. */
static bool
deliver_from (struct list *queue)
{
  struct signal_slot *slot;
  bool any = false;

  while ((slot = oldest_unmasked (queue)) != NULL)
    {
      withdraw (slot);
      if (!is_ignored (slot))
        run_handler (slot);
      any = true;
    }
  return any;
}

bool
signal_deliver_unblocks (void)
{
  return deliver_from (&unblock_queue);
}

void
signal_deliver (struct thread *t)
{
  deliver_from (&t->signals.pending);
}

/* Dispositions and masks. */

int
signal (int sig, int disposition)
{
  if (!is_signal (sig) || sig == SIG_KILL || (disposition != SIG_DFL && disposition != SIG_IGN))
    return SIG_ERR;

  enum intr_level before = intr_disable ();
  struct signal_state *state = &thread_current ()->signals;
  int previous = is_ignored (&state->slots[sig]) ? SIG_IGN : SIG_DFL;

  state->ignored &= ~bit_of (sig);
  if (disposition == SIG_IGN)
    {
      state->ignored |= bit_of (sig);
      withdraw (&state->slots[sig]);
    }
  intr_set_level (before);
  return previous;
}

void
signal_ignore_children (void)
{
  signal (SIG_CHLD, SIG_IGN);
}

static sigset_t
read_set (const sigset_t *set)
{
  return *set & MASKABLE;
}

static int
write_set (sigset_t *set, sigset_t bits)
{
  if (set == NULL)
    return -1;
  *set = bits;
  return 0;
}

int
sigemptyset (sigset_t *set)
{
  return write_set (set, 0);
}

int
sigfillset (sigset_t *set)
{
  return write_set (set, MASKABLE);
}

int
sigaddset (sigset_t *set, int sig)
{
  return set != NULL && is_signal (sig) ? write_set (set, read_set (set) | bit_of (sig)) : -1;
}

int
sigdelset (sigset_t *set, int sig)
{
  return set != NULL && is_signal (sig) ? write_set (set, read_set (set) & ~bit_of (sig)) : -1;
}

int
sigismember (const sigset_t *set, int sig)
{
  return set != NULL && is_signal (sig) ? (read_set (set) & bit_of (sig)) != 0 : -1;
}

int
sigpending (sigset_t *set)
{
  enum intr_level before = intr_disable ();
  struct signal_state *state = &thread_current ()->signals;
  sigset_t waiting = 0;

  for (int sig = 0; sig < SIGNAL_COUNT; sig++)
    if (state->slots[sig].is_pending)
      waiting |= bit_of (sig) & state->mask;
  intr_set_level (before);
  return write_set (set, waiting);
}

int
sigprocmask (int how, const sigset_t *set, sigset_t *old)
{
  if (set != NULL && how != SIG_BLOCK && how != SIG_UNBLOCK && how != SIG_SETMASK)
    return -1;

  enum intr_level before = intr_disable ();
  struct signal_state *state = &thread_current ()->signals;
  sigset_t previous = state->mask;

  if (set != NULL)
    {
      sigset_t given = read_set (set);
      state->mask = how == SIG_BLOCK ? previous | given : how == SIG_UNBLOCK ? previous & ~given : given;
    }
  write_set (old, previous);
  intr_set_level (before);
  return 0;
}
