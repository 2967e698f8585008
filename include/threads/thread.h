/* Threads and their scheduling. */

#ifndef __THREADS_THREAD_H
#define __THREADS_THREAD_H

#include <debug.h>
#include <list.h>
#include <stdint.h>
#include "pintoscope/sigset.h"

/** Where a thread stands in its life. */
enum thread_status
  {
    /** It has the CPU. */
    THREAD_RUNNING,
    /** It waits for its turn on the CPU. */
    THREAD_READY,
    /** It cannot run until something wakes it. */
    THREAD_BLOCKED,
    /** It has ended, and its memory is about to be freed. */
    THREAD_DYING
  };

/** A thread's number: 1 for main, 2 for idle, then 3 and up. None is used twice. */
typedef int tid_t;

/** What `thread_create` returns when it cannot make a thread. */
#define TID_ERROR ((tid_t) -1)

/** The lowest priority. */
#define PRI_MIN 0
/** The priority that main starts with. */
#define PRI_DEFAULT 31
/** The highest priority. */
#define PRI_MAX 63

/** A thread's control block (PCB). A program may read every field, and write only `elem`. */
struct thread
  {
    /** The thread's number. */
    tid_t tid;
    /** Whether it is running, ready, blocked or dying. */
    enum thread_status status;
    /** Its name, cut to 15 characters. */
    char name[16];
    /** An address in its stack. */
    uint8_t *stack;
    /** The priority that it is scheduled by, donations included. */
    int priority;
    /** Its place in the list of all threads. */
    struct list_elem allelem;
    /** Its place in the ready list or among a semaphore's waiters. */
    struct list_elem elem;
    /** Its own priority, without donations. */
    int base_priority;
    /** How readily it gives way under the mlfqs scheduler, from -20 to 20. */
    int nice;
    /** Its recent use of the CPU under the mlfqs scheduler, in 17.14 fixed point. */
    int recent_cpu;
    /** The tid of the thread that created it, or 0 for main. */
    tid_t parent;
    /** How many threads it has created. */
    int children_created;
    /** How many of its children had ended when it last handled SIG_CHLD. */
    int children_dead;
    /** The signals that it masks. They stay pending until they are unmasked. */
    sigset_t mask;
    /** The signals whose disposition is SIG_IGN. */
    sigset_t ignored;
    /** A fixed number that marks this memory as a thread. */
    unsigned magic;
  };

/** True when the run uses the mlfqs scheduler. */
extern bool thread_mlfqs;

/** The function that a thread runs. The thread ends when it returns. */
typedef void thread_func (void *aux);

/** Starts a child thread that runs `function (aux)`, and returns its tid or TID_ERROR. The child may run, and even end, before this call returns. */
tid_t thread_create (const char *name, int priority, thread_func *function, void *aux);

/** Blocks the caller until `thread_unblock` or SIG_UNBLOCK wakes it. Interrupts must be off. */
void thread_block (void);

/** Makes `thread`, which must be blocked, ready. The caller keeps the CPU. */
void thread_unblock (struct thread *thread);

/** Returns the caller's control block. */
struct thread *thread_current (void);

/** Returns the caller's tid. */
tid_t thread_tid (void);

/** Returns the caller's name. */
const char *thread_name (void);

/** Ends the caller and sends SIG_CHLD to its parent. Locks that it holds stay held. */
void thread_exit (void) NO_RETURN;

/** Gives up the CPU. The caller stays ready, and may be picked again at once. */
void thread_yield (void);

/** What `thread_foreach` does to each thread. */
typedef void thread_action_func (struct thread *thread, void *aux);

/** Calls `action (thread, aux)` for each live thread, idle included, oldest first. Interrupts must be off. */
void thread_foreach (thread_action_func *action, void *aux);

/** Returns how many threads are ready, not counting the caller or idle. */
size_t threads_ready (void);

/** Returns the caller's priority, donations included. */
int thread_get_priority (void);

/** Sets the caller's own priority. Under the priority scheduler it yields if a ready thread now outranks it. */
void thread_set_priority (int priority);

/** Returns the caller's nice value. */
int thread_get_nice (void);

/** Sets the caller's nice value, from -20 to 20. Under mlfqs its priority is worked out again, and it may yield. */
void thread_set_nice (int nice);

/** Returns 100 times the caller's recent_cpu, rounded. */
int thread_get_recent_cpu (void);

/** Returns 100 times the system's load average, rounded. */
int thread_get_load_avg (void);

/** Prints how many ticks were spent idle and how many in threads. */
void thread_print_stats (void);

/** Raises SIG_CPU for the caller once more than `ticks` ticks have passed since its creation. A negative value lifts the limit. */
void setlifetime (int64_t ticks);

#endif
