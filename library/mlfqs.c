/* The kernel sets this before the program starts. */

#include "threads/thread.h"

bool thread_mlfqs;
