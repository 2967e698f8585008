/* A test of donation whose name does not start with priority-.
   Expected: a warning that round-robin ignores priorities, with the option that changes it. */
#include <stdio.h>
#include "tests/threads/tests.h"
#include "threads/thread.h"
#include "threads/synch.h"
#include "devices/timer.h"
/* project 1: my own donation test */
static struct lock l;
static void hi(void *aux){ lock_acquire(&l); msg("hi got it"); lock_release(&l); }
void test_my_donate(void){
  lock_init(&l);
  lock_acquire(&l);
  thread_create("hi", PRI_DEFAULT+5, hi, NULL);
  msg("my priority should be 36, is %d", thread_get_priority());
  lock_release(&l);
  msg("done");
}
