/* The kernel sets this before the program starts. */

#include <stdbool.h>

bool thread_mlfqs;
