/** The test kernel, ported to the x86-64 in the manner of KAIST's Pintos. */

import { threadC, threadH, type Edit, type Variant } from "./mistakes/variant";

const edit = (file: string, find: string, replace: string): Edit => ({ file, find, replace });

const FRAME = `    uint64_t r15, r14, r13, r12, r11, r10, r9, r8, rsi, rdi, rbp, rdx, rcx, rbx, rax, es, ds;
    uint64_t vec_no, error_code;
    void (*eip) (void);
    uint64_t cs, eflags;
    void *esp;
    uint64_t ss;`;

/** Only the instructions by which the board knows the switch. */
const SWITCH = `static struct thread *
switch_threads (struct thread *cur, struct thread *next)
{
  previous = cur;
  asm volatile ("push %%rax; push %%rcx; movq %0, %%rax; movq %1, %%rcx; mov %%rsp, 176(%%rax);"
                "mov %%rcx, %%rdi; call do_iret; resumed:" : : "g" (&cur->tf), "g" (&next->tf) : "memory");
  return previous;
}

static void kernel_thread (thread_func *, void *aux);
void thread_schedule_tail (struct thread *prev);

static void
start_thread (thread_func *function, void *aux)
{
  thread_schedule_tail (previous);
  kernel_thread (function, aux);
}
`;

const MEMORY_MAP = `uint32_t init_ram_pages;

static void
read_memory_map (void)
{
  const uint32_t *info = ptov (MULTIBOOT_INFO), *last = ptov (info[12] + info[11] - 24);
  init_ram_pages = (last[1] + last[3]) / PGSIZE;
}
`;

export const X86_64: Variant = {
  name: "x86-64",
  edits: [
    edit("Make.config", "-m32 -g", "-mcmodel=large -g"),
    edit("Makefile.build", "threads_SRC += threads/switch.S\n", ""),
    edit("lib/stddef.h", "unsigned int size_t", "unsigned long size_t"),
    edit("lib/stdint.h", "uint32_t uintptr_t", "uint64_t uintptr_t"),
    edit("lib/stdio.c", "*format == 'j' ? 2 : *format == 'l'", "*format == 'h' ? 0 : 2"),
    edit("threads/loader.h", "0xc0000000", "0x8004000000\n#define MULTIBOOT_INFO 0x7000"),
    edit("threads/init.c", "uint32_t *init_page_dir;\n", `uint32_t *init_page_dir;\n${MEMORY_MAP}`),
    edit("threads/init.c", "  serial_init ();", "  read_memory_map ();\n  serial_init ();"),
    edit("threads/init.c", "(uintptr_t) address / PGSIZE / TABLE_ENTRIES", "page / TABLE_ENTRIES"),
    edit("threads/palloc.c", "FIRST_PAGE 256", "FIRST_PAGE 768"),
    edit("threads/interrupt.h", "    uint32_t edi, esi, ebp, esp_dummy, ebx, edx, ecx, eax;\n", `${FRAME}\n#if 0\n`),
    edit("threads/interrupt.h", "    uint32_t ss;", "#endif"),
    edit("threads/interrupt.c", "uint32_t entry = (uint32_t)", "uint64_t entry = (uint64_t)"),
    edit(
      "threads/interrupt.c",
      "uint64_t base_and_limit = (uint64_t) (uint32_t) idt << 16 | (sizeof idt - 1);",
      `static uint64_t gates[2 * VECTORS];
       for (int vector = 0; vector < VECTORS; vector++) gates[2 * vector] = *(uint64_t *) &idt[vector];
       struct __attribute__ ((packed)) { uint16_t limit; void *base; } base_and_limit = { sizeof gates - 1, gates };`,
    ),
    edit("threads/switch.h", "struct thread *switch_threads (struct thread *cur, struct thread *next);", ""),
    threadH("#include <list.h>", '#include <list.h>\n#include "threads/interrupt.h"'),
    threadH("    uint8_t *stack; ", "    struct intr_frame tf; "),
    threadC(
      "uint32_t thread_stack_ofs = offsetof (struct thread, stack);",
      `static struct thread *previous;\n${SWITCH}`,
    ),
    threadC("t->stack = (uint8_t *) t + PGSIZE;", "t->tf.esp = (uint8_t *) t + PGSIZE - 8;"),
    threadC("  struct first_frames *frames = (struct first_frames *) t->stack - 1;\n", "#if 0\n"),
    threadC(
      "  t->stack = (uint8_t *) frames;",
      `#endif
       t->tf.eip = (void (*) (void)) start_thread;
       t->tf.rdi = (uint64_t) function;
       t->tf.rsi = (uint64_t) aux;`,
    ),
  ],
};
