/* The set of signals, which both struct thread and the signal calls need. */

#ifndef __PINTOSCOPE_SIGSET_H
#define __PINTOSCOPE_SIGSET_H

/** A set of signals, in which bit N stands for signal N. Only the low four bits count. */
typedef unsigned short sigset_t;

#endif
