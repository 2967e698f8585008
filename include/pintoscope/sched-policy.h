/* The names by which Berkeley's tests ask which scheduler runs. A program that lacks them gets them with thread.h. */

#ifndef __PINTOSCOPE_SCHED_POLICY_H
#define __PINTOSCOPE_SCHED_POLICY_H

/** The schedulers of Berkeley's edition of Pintos. */
enum sched_policy
  {
    /** The round-robin scheduler. */
    SCHED_FIFO,
    /** The priority scheduler. */
    SCHED_PRIO,
    /** A fair scheduler of the student's own design. The reference kernel has none. */
    SCHED_FAIR,
    /** The mlfqs scheduler. */
    SCHED_MLFQS
  };

/** The scheduler of this run, in Berkeley's edition of Pintos. */
extern enum sched_policy active_sched_policy;

#endif
