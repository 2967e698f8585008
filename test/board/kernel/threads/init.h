/* What the boot leaves behind. */

#ifndef THREADS_INIT_H
#define THREADS_INIT_H

#include <debug.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

extern uint32_t *init_page_dir;

#endif
