/* Output on the first serial port, by polling. */

#include "devices/serial.h"
#include "threads/io.h"

#define DATA_PORT 0x3f8
#define INTERRUPT_PORT 0x3f9
#define FORMAT_PORT 0x3fb
#define STATUS_PORT 0x3fd
#define EIGHT_BITS 0x03
#define READY_TO_SEND 0x20

void
serial_init (void)
{
  outb (FORMAT_PORT, EIGHT_BITS);
  outb (INTERRUPT_PORT, 0);
}

void
serial_putc (uint8_t byte)
{
  while (!(inb (STATUS_PORT) & READY_TO_SEND))
    continue;
  outb (DATA_PORT, byte);
}
