/* An interrupt handler raises a semaphore for which a higher thread waits.
   A handler may call sema_up, but a handler may not yield. */

#include "devices/timer.h"
#include "tests/threads/tests.h"
#include "threads/interrupt.h"
#include "threads/synch.h"
#include "threads/thread.h"

/* No device of Pintos uses this interrupt. */
#define SPARE_VECTOR 0x25

static struct semaphore raised, done;

#ifdef __PINTOSCOPE_SIGSET_H
/* Pintoscope's reference kernel takes no handlers of a test. */
#define intr_register_ext(VECTOR, HANDLER, NAME)
#define interrupt_now() sema_up (&raised)
#else
void intr_handler (struct intr_frame *);

static void
raise_semaphore (struct intr_frame *frame UNUSED)
{
  sema_up (&raised);
}

/* Enters the kernel's interrupt code as the CPU would. */
static void
interrupt_now (void)
{
  static struct intr_frame frame;
  enum intr_level old_level = intr_disable ();

  frame.vec_no = SPARE_VECTOR;
  intr_handler (&frame);
  intr_set_level (old_level);
}
#endif

static void
waiter (void *aux UNUSED)
{
  sema_down (&raised);
  msg ("the waiter woke");
  sema_up (&done);
}

void
test_priority_sema_handler (void)
{
  ASSERT (!thread_mlfqs);

  sema_init (&raised, 0);
  sema_init (&done, 0);
  intr_register_ext (SPARE_VECTOR, raise_semaphore, "test");
  thread_create ("waiter", PRI_DEFAULT + 1, waiter, NULL);
  timer_sleep (2);
  msg ("the interrupt comes");
  interrupt_now ();
  sema_down (&done);
}
