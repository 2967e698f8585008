/* Threads. Each has one page: its struct thread at the bottom, and its stack growing down from the top. */

#ifndef THREADS_THREAD_H
#define THREADS_THREAD_H

#include <debug.h>
#include <list.h>
#include <stdint.h>
#include "threads/fixed-point.h"
#include "threads/signal-state.h"

typedef int tid_t;
#define TID_ERROR (-1)

#define PRI_MIN 0
#define PRI_DEFAULT 31
#define PRI_MAX 63

enum thread_status { THREAD_RUNNING, THREAD_READY, THREAD_BLOCKED, THREAD_DYING };

struct thread
  {
    tid_t tid;
    enum thread_status status;
    char name[16];
    uint8_t *stack;                     /* The stack pointer, while another thread runs. */
    int priority;                       /* Its own. thread_priority adds the donations. */
    struct list_elem allelem;           /* On all_list. */
    struct list_elem elem;              /* On ready_list, or on wait_queue. */
    struct list *wait_queue;            /* A semaphore's waiters, the sleepers, or NULL. */
    struct list_elem *condition_place;  /* Its place among a condition's waiters, or NULL. */
    struct list held_locks;
    int64_t wake_tick;
    int nice;
    fixed recent_cpu;
    tid_t parent;                       /* 0 for main and idle. */
    struct signal_state signals;
    unsigned magic;                     /* A stack that grows too far overwrites this first. */
  };

typedef void thread_func (void *aux);
typedef void thread_action_func (struct thread *, void *aux);

extern bool thread_mlfqs;

void thread_init (void);
void thread_start (void);
void thread_tick (void);

tid_t thread_create (const char *name, int priority, thread_func *, void *aux);
void thread_exit (void) NO_RETURN;
void thread_yield (void);
void thread_yield_if_outranked (void);

struct thread *thread_current (void);
tid_t thread_tid (void);
const char *thread_name (void);

int thread_get_priority (void);
void thread_set_priority (int);
int thread_get_nice (void);
void thread_set_nice (int);
int thread_get_recent_cpu (void);
int thread_get_load_avg (void);
void setlifetime (int64_t ticks);

void thread_unblock (struct thread *);

/* These need interrupts off. */
void thread_block (void);
void thread_foreach (thread_action_func *, void *aux);
void thread_end (struct thread *);
void thread_schedule_tail (struct thread *prev);
struct thread *thread_find (tid_t);
int thread_priority (struct thread *);
int thread_count_runnable (void);
bool thread_is_idle (const struct thread *);
list_less_func thread_ranks_lower;

#endif
