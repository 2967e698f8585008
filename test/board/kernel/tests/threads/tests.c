/* Finds a test by its name, and prints for it. */

#include "tests/threads/tests.h"
#include <debug.h>
#include <stdio.h>
#include <string.h>
#include "threads/interrupt.h"

struct test
  {
    const char *name;
    test_func *function;
  };

static const struct test tests[] =
  {
    {"alarm-order", test_alarm_order},
    {"alarm-lengths", test_alarm_lengths},
    {"alarm-crowd", test_alarm_crowd},
    {"alarm-creators", test_alarm_creators},
    {"priority-create", test_priority_create},
    {"priority-turns", test_priority_turns},
    {"priority-semaphore", test_priority_semaphore},
    {"priority-condition", test_priority_condition},
    {"priority-handler", test_priority_handler},
    {"priority-nested", test_priority_nested},
    {"priority-donors", test_priority_donors},
    {"priority-base", test_priority_base},
    {"priority-handover", test_priority_handover},
    {"priority-ready-holder", test_priority_ready_holder},
    {"mlfqs-load", test_mlfqs_load},
    {"mlfqs-recent", test_mlfqs_recent},
    {"mlfqs-nice", test_mlfqs_nice},
    {"signal-newborn", test_signal_newborn},
    {"signal-twice", test_signal_twice},
    {"signal-still-ignored", test_signal_still_ignored},
    {"signal-refused", test_signal_refused},
    {"signal-reused-page", test_signal_reused_page},
    {"signal-null-set", test_signal_null_set},
  };

static const char *test_name;

void
run_test (const char *name)
{
  size_t i = 0;

  while (strcmp (tests[i].name, name) != 0)
    if (++i == sizeof tests / sizeof tests[0])
      PANIC ("there is no test '%s'", name);
  test_name = name;
  msg ("begin");
  tests[i].function ();
  msg ("end");
}

/* Interrupts are off, so that no other output splits the line. */
static void
print_line (const char *label, const char *format, va_list args)
{
  enum intr_level before = intr_disable ();

  printf ("(%s) %s", test_name, label);
  vprintf (format, args);
  putchar ('\n');
  intr_set_level (before);
}

void
msg (const char *format, ...)
{
  va_list args;

  va_start (args, format);
  print_line ("", format, args);
  va_end (args);
}

void
fail (const char *format, ...)
{
  va_list args;

  va_start (args, format);
  print_line ("FAIL: ", format, args);
  va_end (args);
  PANIC ("test failed");
}

void
pass (void)
{
  msg ("PASS");
}
