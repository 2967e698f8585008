/* I/O ports. */

#ifndef THREADS_IO_H
#define THREADS_IO_H

#include <stdint.h>

static inline uint8_t
inb (uint16_t port)
{
  uint8_t value;
  asm volatile ("inb %w1, %b0" : "=a" (value) : "Nd" (port));
  return value;
}

static inline void
outb (uint16_t port, uint8_t value)
{
  asm volatile ("outb %b0, %w1" : : "a" (value), "Nd" (port));
}

static inline void
outw (uint16_t port, uint16_t value)
{
  asm volatile ("outw %w0, %w1" : : "a" (value), "Nd" (port));
}

#endif
