/* A thread's aux points to a local of a function that has returned.
   Expected: a warning at the read, which names v and start. */
#include "tests/threads/tests.h"
#include "threads/thread.h"
#include "threads/synch.h"
static struct semaphore done;
static void w (void *aux) { msg ("got %d", *(int *) aux); sema_up (&done); }
static void start (int id) { int v = id; thread_create ("w", PRI_DEFAULT, w, &v); }
void test_frame (void) { sema_init (&done, 0); start (1); sema_down (&done); }
