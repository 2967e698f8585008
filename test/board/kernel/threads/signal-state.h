/* What a thread keeps for signal.c. */

#ifndef THREADS_SIGNAL_STATE_H
#define THREADS_SIGNAL_STATE_H

#include <list.h>
#include <stdint.h>

#define SIGNAL_COUNT 5

/* One byte, because some programs pass the address of an int8_t for a set. */
typedef unsigned char sigset_t;

/* A thread has one slot for each signal, so a second sending merges with the first. */
struct signal_slot
  {
    int number;
    int sender;
    char sender_name[16];
    bool is_pending;
    struct thread *owner;
    struct list_elem elem;      /* On a queue while it is pending. */
  };

struct signal_state
  {
    sigset_t mask;
    sigset_t ignored;
    struct signal_slot slots[SIGNAL_COUNT];
    struct list pending;        /* Oldest first. The slot that unblocks goes on a queue of all threads instead. */
    struct thread *ancestor;    /* The nearest one that lives, or NULL. */
    int children_created;
    int children_alive;
    int deaths_not_counted;
    int64_t birth_tick;
    int64_t lifetime;           /* Negative for none. */
    int64_t lifetime_exceeded;
  };

#endif
