/* The interrupt flag, the descriptor table and the two interrupt controllers. */

#include "threads/interrupt.h"
#include <debug.h>
#include "threads/intr-stubs.h"
#include "threads/io.h"
#include "threads/loader.h"
#include "threads/thread.h"

#define FLAG_IF 0x200
#define VECTORS 256
#define FIRST_DEVICE 0x20
#define DEVICES 16
#define FIRST_PIC 0x20
#define SECOND_PIC 0xa0
#define END_OF_INTERRUPT 0x20
#define INTERRUPT_GATE 0x8e00

struct gate
  {
    uint16_t entry_low, segment, kind, entry_high;
  };

static struct gate idt[VECTORS];
static intr_handler_func *device_handlers[DEVICES];
static bool in_external_intr;
static bool yield_on_return;

enum intr_level
intr_get_level (void)
{
  uint32_t eflags;
  asm volatile ("pushfl; popl %0" : "=g" (eflags));
  return (eflags & FLAG_IF) != 0 ? INTR_ON : INTR_OFF;
}

enum intr_level
intr_enable (void)
{
  ASSERT (!intr_context ());
  enum intr_level before = intr_get_level ();
  asm volatile ("sti");
  return before;
}

enum intr_level
intr_disable (void)
{
  enum intr_level before = intr_get_level ();
  asm volatile ("cli" : : : "memory");
  return before;
}

enum intr_level
intr_set_level (enum intr_level level)
{
  if (level == INTR_OFF)
    return intr_disable ();
  return intr_enable ();
}

/* WIRING says how this controller is joined to the other one. */
static void
start_controller (uint16_t port, uint8_t first_vector, uint8_t wiring)
{
  outb (port, 0x11);            /* Three words of setup follow. */
  outb (port + 1, first_vector);
  outb (port + 1, wiring);
  outb (port + 1, 0x01);        /* The CPU is an x86. */
  outb (port + 1, 0x00);        /* No line is masked. */
}

void
intr_init (void)
{
  for (int vector = 0; vector < VECTORS; vector++)
    {
      uint32_t entry = (uint32_t) intr_stubs[vector];
      idt[vector].entry_low = entry;
      idt[vector].entry_high = entry >> 16;
      idt[vector].segment = SEL_KCSEG;
      idt[vector].kind = INTERRUPT_GATE;
    }
  uint64_t base_and_limit = (uint64_t) (uint32_t) idt << 16 | (sizeof idt - 1);
  asm volatile ("lidt %0" : : "m" (base_and_limit));

  start_controller (FIRST_PIC, FIRST_DEVICE, 0x04);
  start_controller (SECOND_PIC, FIRST_DEVICE + 8, 0x02);
}

void
intr_register_ext (uint8_t vec_no, intr_handler_func *handler, const char *name UNUSED)
{
  ASSERT (vec_no >= FIRST_DEVICE && vec_no < FIRST_DEVICE + DEVICES);
  device_handlers[vec_no - FIRST_DEVICE] = handler;
}

bool
intr_context (void)
{
  return in_external_intr;
}

void
intr_yield_on_return (void)
{
  ASSERT (intr_context ());
  yield_on_return = true;
}

void
intr_handler (struct intr_frame *frame)
{
  uint32_t device = frame->vec_no - FIRST_DEVICE;

  if (device >= DEVICES)
    {
      void *address;
      asm ("movl %%cr2, %0" : "=r" (address));
      PANIC ("exception %u at %p, with %p in cr2", frame->vec_no, frame->eip, address);
    }

  yield_on_return = false;
  in_external_intr = true;
  if (device_handlers[device] != NULL)
    device_handlers[device] (frame);
  in_external_intr = false;

  if (device >= 8)
    outb (SECOND_PIC, END_OF_INTERRUPT);
  outb (FIRST_PIC, END_OF_INTERRUPT);
  if (yield_on_return)
    thread_yield ();
}
