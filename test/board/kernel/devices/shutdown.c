/* The end of a run. */

#include "devices/shutdown.h"
#include <stdio.h>
#include "devices/timer.h"
#include "threads/io.h"

#define ACPI_SLEEP 0x2000
#define OLD_QEMU_PORT 0xb004
#define QEMU_PORT 0x604

void
shutdown_power_off (void)
{
  timer_print_stats ();
  printf ("Powering off...\n");
  outw (OLD_QEMU_PORT, ACPI_SLEEP);
  outw (QEMU_PORT, ACPI_SLEEP);
  for (;;)
    asm volatile ("cli; hlt" : : : "memory");
}
