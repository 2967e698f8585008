/* A job is on a list by one link and is fetched by another.
   Expected: a warning at list_entry: the element is by_owner, not by_time. */
#include <stdio.h>
#include <list.h>
#include "tests/threads/tests.h"
#include "threads/interrupt.h"
#include "threads/malloc.h"
#include "threads/synch.h"
#include "threads/thread.h"
#include "devices/timer.h"

struct job { int weight; struct list_elem by_time; struct list_elem by_owner; };
static struct list owned;
void test_wrong_member (void) {
  struct job *j = malloc (sizeof *j); j->weight = 7;
  list_init (&owned); list_push_back (&owned, &j->by_owner);
  msg ("weight %d", list_entry (list_front (&owned), struct job, by_time)->weight);
}
