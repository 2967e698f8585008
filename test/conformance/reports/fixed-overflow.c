/* Two 17.14 numbers are multiplied in 32 bits.
   Expected: a warning of signed overflow at the multiplication, with the advice to cast to int64_t. */
#include <stdio.h>
#include <list.h>
#include "tests/threads/tests.h"
#include "threads/interrupt.h"
#include "threads/malloc.h"
#include "threads/synch.h"
#include "threads/thread.h"
#include "devices/timer.h"

void test_fixed_overflow (void) { int one = 1 << 14, decay = 59 * one / 60, load = 20 * one; msg ("%d", decay * load / one / one); }
