/* Two threads set neighbouring bit-fields. A real CPU loads, changes and stores their byte.
   Expected: explore finds the lost update. */
#include "tests/threads/tests.h"
#include "threads/thread.h"
#include "threads/synch.h"
static struct semaphore d; static struct { unsigned a:1, b:1; } f;
static void w (void *aux) { f.a = 1; sema_up (&d); }
void test_bits (void) { sema_init (&d, 0); thread_create ("w", PRI_DEFAULT, w, NULL); f.b = 1; sema_down (&d); ASSERT (f.a && f.b); }
