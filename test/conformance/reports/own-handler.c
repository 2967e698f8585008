/* A student installs a handler of their own, and uses a set that was never emptied.
   Expected: warnings of the refused signal () and of the set; the summary names the two undelivered signals. */
#include <stdio.h>
#include "tests/threads/tests.h"
#include "threads/thread.h"
#include "threads/signal.h"
#include "devices/timer.h"
void handler(int from) { printf("got it from %d\n", from); }
void sleeper(void *aux){
  signal(SIG_USER, handler);
  sigset_t s;
  sigaddset(&s, SIG_CPU);
  sigprocmask(SIG_BLOCK, &s, NULL);
  printf("blocking\n");
  intr_disable(); thread_block(); intr_enable();
  printf("woke\n");
}
void test_t3(void){
  tid_t t = thread_create("sleeper", PRI_DEFAULT, sleeper, NULL);
  thread_yield();
  kill(t, SIG_UNBLOCK);
  kill(t, SIG_USER);
}
