#include "threads/loader.h"

ENTRY (physical_start)

SECTIONS
{
  . = LOADER_PHYS_BASE + LOADER_KERN_BASE;
  _start = .;
  .text : AT (LOADER_KERN_BASE) { *(.start) *(.text*) *(.rodata*) }
  . = ALIGN (4096);
  _end_kernel_text = .;
  .data : { *(.data*) }
  .bss : { _start_bss = .; *(.bss*) *(COMMON) _end_bss = .; }
  /DISCARD/ : { *(.note*) }
  physical_start = start - LOADER_PHYS_BASE;
}
