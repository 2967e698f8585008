/* A home-made condition sorts its tickets with a comparison that was written for threads.
   Expected: a warning at the comparison: the element is in a struct ticket, not in a struct thread. */
#include <stdio.h>
#include <list.h>
#include "tests/threads/tests.h"
#include "threads/interrupt.h"
#include "threads/malloc.h"
#include "threads/synch.h"
#include "threads/thread.h"
#include "devices/timer.h"

struct ticket { struct list_elem elem; struct semaphore go; };
static struct list queue;
static bool higher (const struct list_elem *a, const struct list_elem *b, void *aux UNUSED) {
  return list_entry (a, struct thread, elem)->priority > list_entry (b, struct thread, elem)->priority;
}
static void waiter (void *aux UNUSED) {
  struct ticket t;
  sema_init (&t.go, 0);
  list_insert_ordered (&queue, &t.elem, higher, NULL);
  sema_down (&t.go);
  msg ("priority %d goes", thread_get_priority ());
}
void test_priority_wrong_entry (void) {
  list_init (&queue);
  thread_create ("low", 33, waiter, NULL);
  thread_create ("top", 40, waiter, NULL);
  thread_create ("mid", 36, waiter, NULL);
  while (!list_empty (&queue))
    sema_up (&list_entry (list_pop_front (&queue), struct ticket, elem)->go);
}
