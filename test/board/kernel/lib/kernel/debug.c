/* Panics. */

#include <console.h>
#include <debug.h>
#include <stdio.h>
#include "devices/shutdown.h"
#include "threads/interrupt.h"
#include "threads/vaddr.h"

struct frame
  {
    struct frame *caller;
    void *return_address;
  };

void
debug_backtrace (void)
{
  struct frame *frame = __builtin_frame_address (0);
  void *stack_page = pg_round_down (frame);

  printf ("Call stack:");
  for (int depth = 0; depth < 32 && frame != NULL && pg_round_down (frame) == stack_page; depth++, frame = frame->caller)
    printf (" %p", frame->return_address);
  printf (".\n");
}

void
debug_panic (const char *file, int line, const char *function, const char *format, ...)
{
  static bool has_panicked;
  va_list args;

  intr_disable ();
  console_panic ();
  if (!has_panicked)
    {
      has_panicked = true;
      printf ("Kernel PANIC at %s:%d in %s(): ", file, line, function);
      va_start (args, format);
      vprintf (format, args);
      va_end (args);
      putchar ('\n');
      debug_backtrace ();
    }
  shutdown_power_off ();
}
