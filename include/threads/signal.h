/* Signals between threads. */

#ifndef __THREADS_SIGNAL_H
#define __THREADS_SIGNAL_H

#include "pintoscope/sigset.h"
#include "threads/interrupt.h"
#include "threads/thread.h"

/** Sent by the kernel to a thread whose child has ended. The handler prints how many children it created and how many live. */
#define SIG_CHLD 0
/** Sent by the kernel to a thread that outlives its `setlifetime`. The handler ends the thread. */
#define SIG_CPU 1
/** As a signal, makes a blocked thread ready. As the `how` of `sigprocmask`, unmasks the signals in the set. */
#define SIG_UNBLOCK 2
/** May be sent to any other thread. The handler prints the sender and the receiver. */
#define SIG_USER 3
/** Ends a descendant of the sender when it is next picked to run. It cannot be masked or ignored. */
#define SIG_KILL 4

/** Another spelling of SIG_UNBLOCK. */
#define SIG_UBLOCK SIG_UNBLOCK
/** Another spelling of SIG_USER. */
#define SIG_US SIG_USER
/** Another spelling of SIG_USER. */
#define SIG_USR SIG_USER

/** The `how` of `sigprocmask` that adds the set to the mask. */
#define SIG_BLOCK 0
/** The `how` of `sigprocmask` that replaces the mask with the set. */
#define SIG_SETMASK 1

/** The disposition that runs the signal's handler. */
#define SIG_DFL 0
/** The disposition that drops the signal. */
#define SIG_IGN 1
/** What `signal` returns when it refuses. */
#define SIG_ERR (-1)

/** Sets the caller's disposition of `sig` to SIG_DFL or SIG_IGN, and returns the one before. Returns SIG_ERR for SIG_KILL or a bad argument. */
int signal (int sig, int disposition);

/** Another spelling of `signal`. */
int Signal (int sig, int disposition);

/** Sends SIG_UNBLOCK or SIG_USER to another live thread, or SIG_KILL to a descendant, without switching threads. Returns 0, or -1 if it refuses. */
int kill (tid_t tid, int sig);

/** Empties `set`. Returns 0, or -1 for a null set. */
int sigemptyset (sigset_t *set);

/** Puts the four signals that can be masked in `set`. Returns 0, or -1 for a null set. */
int sigfillset (sigset_t *set);

/** Adds `sig` to `set`; SIG_KILL changes nothing. Returns 0, or -1 for a null set or an unknown signal. */
int sigaddset (sigset_t *set, int sig);

/** Takes `sig` out of `set`. Returns 0, or -1 for a null set or an unknown signal. */
int sigdelset (sigset_t *set, int sig);

/** Returns 1 if `sig` is in `set`, 0 if not, and -1 for a null set or an unknown signal. */
int sigismember (const sigset_t *set, int sig);

/** Stores in `set` the caller's signals that are both pending and masked. Returns 0, or -1 for a null set. */
int sigpending (sigset_t *set);

/** Changes the caller's mask by `set` as `how` says (SIG_BLOCK, SIG_UNBLOCK or SIG_SETMASK) and stores the mask from before in `old`; either may be NULL. Returns 0, or -1 for a bad `how`. */
int sigprocmask (int how, const sigset_t *set, sigset_t *old);

#endif
