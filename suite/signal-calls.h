/* The only file of the signal tests that names your code.
   If your kernel spells something otherwise, change the right-hand side. */

#ifndef TESTS_THREADS_SIGNAL_CALLS_H
#define TESTS_THREADS_SIGNAL_CALLS_H

#include "threads/signal.h"
#include "threads/thread.h"

#define SIGNAL_CHLD SIG_CHLD
#define SIGNAL_CPU SIG_CPU
#define SIGNAL_KILL SIG_KILL
#define SIGNAL_UNBLOCK SIG_UNBLOCK
#define SIGNAL_USER SIG_USER

/* The first argument of sigprocmask(). */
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

#endif /* tests/threads/signal-calls.h */
