/* The console, which is the serial port. */

#include <console.h>
#include <stdio.h>
#include "devices/serial.h"
#include "threads/interrupt.h"
#include "threads/synch.h"

static struct lock console_lock;
static bool use_console_lock;

void
console_init (void)
{
  lock_init (&console_lock);
  use_console_lock = true;
}

void
console_panic (void)
{
  use_console_lock = false;
}

static void
send_and_count (char c, void *count)
{
  serial_putc (c);
  ++*(int *) count;
}

int
vprintf (const char *format, va_list args)
{
  bool locks = use_console_lock && !intr_context () && !lock_held_by_current_thread (&console_lock);
  int count = 0;

  if (locks)
    lock_acquire (&console_lock);
  __vprintf (format, args, send_and_count, &count);
  if (locks)
    lock_release (&console_lock);
  return count;
}

int
printf (const char *format, ...)
{
  va_list args;

  va_start (args, format);
  int count = vprintf (format, args);
  va_end (args);
  return count;
}

int
putchar (int c)
{
  printf ("%c", c);
  return c;
}

int
puts (const char *text)
{
  return printf ("%s\n", text);
}

void
console_log (const char *format, ...)
{
  va_list args;
  int count = 0;

  va_start (args, format);
  __vprintf (format, args, send_and_count, &count);
  va_end (args);
}
