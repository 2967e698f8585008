/* A floating constant is passed for an integer. gcc -m32 -msoft-float folds it, so real Pintos runs this.
   Expected: it sleeps 200 ticks and passes. */
#include <stdio.h>
#include "tests/threads/tests.h"
#include "threads/synch.h"
#include "threads/thread.h"
#include "devices/timer.h"

void
test_float_constant (void)
{
  timer_sleep (2e2);
  pass ();
}
