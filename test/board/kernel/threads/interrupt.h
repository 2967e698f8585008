/* The interrupt flag, and handlers for devices. */

#ifndef THREADS_INTERRUPT_H
#define THREADS_INTERRUPT_H

#include <stdbool.h>
#include <stdint.h>

enum intr_level { INTR_OFF, INTR_ON };

/* The three that change the level return the level from before. */
enum intr_level intr_get_level (void);
enum intr_level intr_set_level (enum intr_level);
enum intr_level intr_enable (void);
enum intr_level intr_disable (void);

/* What the CPU and intr-stubs.S have pushed, lowest address first. */
struct intr_frame
  {
    uint32_t edi, esi, ebp, esp_dummy, ebx, edx, ecx, eax;
    uint32_t gs, fs, es, ds;
    uint32_t vec_no, error_code;
    void *frame_pointer;
    void (*eip) (void);
    uint32_t cs, eflags;
    void *esp;
    uint32_t ss;
  };

typedef void intr_handler_func (struct intr_frame *);

void intr_init (void);
void intr_register_ext (uint8_t vec_no, intr_handler_func *, const char *name);
void intr_handler (struct intr_frame *);

/* Whether a device's handler is running. */
bool intr_context (void);

/* Makes the interrupted thread yield when the handler is done. */
void intr_yield_on_return (void);

#endif
