/* The kernel sets this before the program starts. */

#include "pintoscope/sched-policy.h"

enum sched_policy active_sched_policy;
