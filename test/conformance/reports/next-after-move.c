/* A loop steps on from an element that thread_unblock has just moved to the ready list.
   Expected: the report says that list_next left nappers for another list, and advises e = list_remove (e). */
#include <stdio.h>
#include <list.h>
#include "tests/threads/tests.h"
#include "threads/interrupt.h"
#include "threads/malloc.h"
#include "threads/synch.h"
#include "threads/thread.h"
#include "devices/timer.h"

static struct list nappers;
static void nap (void *aux UNUSED) {
  enum intr_level was = intr_disable ();
  list_push_back (&nappers, &thread_current ()->elem);
  thread_block ();
  intr_set_level (was);
  msg ("%s is up", thread_name ());
}
void test_next_after_move (void) {
  list_init (&nappers);
  thread_create ("ann", PRI_DEFAULT, nap, NULL);
  thread_create ("ben", PRI_DEFAULT, nap, NULL);
  thread_yield ();
  enum intr_level was = intr_disable ();
  for (struct list_elem *e = list_begin (&nappers); e != list_end (&nappers); e = list_next (e)) {
    list_remove (e);
    thread_unblock (list_entry (e, struct thread, elem));
  }
  intr_set_level (was);
  thread_yield ();
}
