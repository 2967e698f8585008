/* A higher thread runs as soon as it is created, or as soon as the running one falls below it. */

#include "devices/timer.h"
#include "tests/threads/tests.h"
#include "threads/thread.h"

static void
report (void *aux UNUSED)
{
  msg ("%s runs at %d", thread_name (), thread_get_priority ());
}

void
test_priority_create (void)
{
  thread_create ("highest", PRI_MAX, report, NULL);
  msg ("main has created highest");
  thread_create ("lowest", PRI_MIN, report, NULL);
  thread_create ("lower", PRI_DEFAULT - 1, report, NULL);
  msg ("main has created lowest and lower");
  thread_set_priority (PRI_DEFAULT - 2);
  msg ("main runs at %d", thread_get_priority ());
  timer_sleep (5);
}
