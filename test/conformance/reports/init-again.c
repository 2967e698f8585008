/* Each round initialises the lock again, while a thread of the last round holds it.
   Expected: a warning at the second lock_init: door is held by guest (3). */
#include <stdio.h>
#include <list.h>
#include "tests/threads/tests.h"
#include "threads/interrupt.h"
#include "threads/malloc.h"
#include "threads/synch.h"
#include "threads/thread.h"
#include "devices/timer.h"

static struct lock door;
static void guest (void *aux UNUSED) { lock_acquire (&door); timer_sleep (5); lock_release (&door); }
static void party (void) { lock_init (&door); thread_create ("guest", PRI_DEFAULT, guest, NULL); timer_sleep (2); }
void test_init_again (void) { party (); party (); timer_sleep (20); }
