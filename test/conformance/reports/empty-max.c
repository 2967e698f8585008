/* The result of list_max on an empty list is taken for a job.
   Expected: a warning: list_entry was given the end of the empty list jobs. */
#include <stdio.h>
#include <list.h>
#include "tests/threads/tests.h"
#include "threads/interrupt.h"
#include "threads/malloc.h"
#include "threads/synch.h"
#include "threads/thread.h"
#include "devices/timer.h"

struct job { int weight; struct list_elem link; };
static struct list jobs;
static bool lighter (const struct list_elem *a, const struct list_elem *b, void *aux UNUSED) { return list_entry (a, struct job, link)->weight < list_entry (b, struct job, link)->weight; }
void test_empty_max (void) { list_init (&jobs); msg ("heaviest: %d", list_entry (list_max (&jobs, lighter, NULL), struct job, link)->weight); }
