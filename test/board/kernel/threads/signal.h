/* Signals between threads. */

#ifndef THREADS_SIGNAL_H
#define THREADS_SIGNAL_H

#include "threads/interrupt.h"
#include "threads/thread.h"

enum signal_number { SIG_CHLD, SIG_CPU, SIG_UNBLOCK, SIG_USER, SIG_KILL };

/* The third way to change a mask has the name and the value of the signal SIG_UNBLOCK. */
#define SIG_BLOCK 0
#define SIG_SETMASK 1

#define SIG_DFL 0
#define SIG_IGN 1
#define SIG_ERR (-1)

int signal (int sig, int disposition);
int kill (tid_t tid, int sig);
int sigemptyset (sigset_t *);
int sigfillset (sigset_t *);
int sigaddset (sigset_t *, int sig);
int sigdelset (sigset_t *, int sig);
int sigismember (const sigset_t *, int sig);
int sigpending (sigset_t *);
int sigprocmask (int how, const sigset_t *set, sigset_t *old);

/* For the rest of the kernel. */
void signal_init (void);
void signal_init_thread (struct thread *);
void signal_add_child (struct thread *);
void signal_thread_ended (struct thread *);
void signal_ignore_children (void);
void signal_tick (void);
bool signal_deliver_unblocks (void);
void signal_deliver (struct thread *);

#endif
