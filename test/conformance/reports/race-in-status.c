/* A lost update makes main return 1.
   Expected: it reports the schedule, as check would fail that run. */
#include "tests/threads/tests.h"
#include "threads/thread.h"
#include "threads/synch.h"
static struct semaphore d; static int c;
static void w (void *aux) { c++; sema_up (&d); }
int main (void) { sema_init (&d, 0); thread_create ("w", PRI_DEFAULT, w, NULL); c++; sema_down (&d); return c != 2; }
