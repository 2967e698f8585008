/* The 8254 interval timer. */

#include "devices/pit.h"
#include "threads/io.h"

#define PIT_HZ 1193180
#define COUNTER_PORT 0x40
#define MODE_PORT 0x43
#define PERIODIC_LOW_THEN_HIGH 0x34

void
pit_start (int frequency)
{
  int period = (PIT_HZ + frequency / 2) / frequency;

  outb (MODE_PORT, PERIODIC_LOW_THEN_HIGH);
  outb (COUNTER_PORT, period % 256);
  outb (COUNTER_PORT, period / 256);
}
