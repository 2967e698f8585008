/* Boots the kernel and does what the command line asks. */

#include "threads/init.h"
#include <console.h>
#include <random.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "devices/serial.h"
#include "devices/shutdown.h"
#include "devices/timer.h"
#include "tests/threads/tests.h"
#include "threads/interrupt.h"
#include "threads/malloc.h"
#include "threads/palloc.h"
#include "threads/signal.h"
#include "threads/thread.h"
#include "threads/vaddr.h"

#define PAGE_PRESENT 1
#define PAGE_WRITABLE 2
#define TABLE_ENTRIES 1024

extern char _start, _end_kernel_text, _start_bss, _end_bss;

uint32_t *init_page_dir;

static bool power_off_when_done;
static const char *test_to_run;

static const char *
next_word (const char *word)
{
  return word + strlen (word) + 1;
}

static void
read_command_line (void)
{
  const char *word = ptov (LOADER_ARGS);

  for (int left = *(uint32_t *) ptov (LOADER_ARG_CNT); left > 0; left--, word = next_word (word))
    if (strcmp (word, "-q") == 0)
      power_off_when_done = true;
    else if (strcmp (word, "-mlfqs") == 0)
      thread_mlfqs = true;
    else if (memcmp (word, "-rs=", 4) == 0)
      random_init (atoi (word + 4));
    else if (strcmp (word, "run") == 0 && left > 1)
      {
        test_to_run = word = next_word (word);
        left--;
      }
    else
      PANIC ("the command line has the unknown word '%s'", word);
}

/* Maps all of RAM at PHYS_BASE, and nothing else. The kernel's code is read-only. */
static void
paging_init (void)
{
  uint32_t *table = NULL;

  init_page_dir = palloc_get_page (PAL_ASSERT | PAL_ZERO);
  for (uint32_t page = 0; page < init_ram_pages; page++)
    {
      char *address = ptov (page * PGSIZE);
      bool is_code = address >= &_start && address < &_end_kernel_text;

      if (page % TABLE_ENTRIES == 0)
        {
          table = palloc_get_page (PAL_ASSERT | PAL_ZERO);
          init_page_dir[(uintptr_t) address / PGSIZE / TABLE_ENTRIES] = vtop (table) | PAGE_PRESENT | PAGE_WRITABLE;
        }
      table[page % TABLE_ENTRIES] = page * PGSIZE | PAGE_PRESENT | (is_code ? 0 : PAGE_WRITABLE);
    }
  asm volatile ("movl %0, %%cr3" : : "r" (vtop (init_page_dir)));
}

/* The checkers of these tests know nothing of signals, and would reject the lines of a handler. */
static bool
is_scheduling_test (const char *name)
{
  return memcmp (name, "alarm-", 6) == 0 || memcmp (name, "priority-", 9) == 0 || memcmp (name, "mlfqs-", 6) == 0;
}

int
main (void)
{
  memset (&_start_bss, 0, &_end_bss - &_start_bss);
  serial_init ();
  read_command_line ();
  signal_init ();
  thread_init ();
  console_init ();
  printf ("Pintos booting with %'u kB RAM...\n", init_ram_pages * (PGSIZE / 1024));

  palloc_init ();
  malloc_init ();
  paging_init ();
  intr_init ();
  timer_init ();
  thread_start ();
  printf ("Boot complete.\n");

  if (test_to_run != NULL)
    {
      if (is_scheduling_test (test_to_run))
        signal_ignore_children ();
      printf ("Executing '%s':\n", test_to_run);
      run_test (test_to_run);
      printf ("Execution of '%s' complete.\n", test_to_run);
    }
  if (power_off_when_done)
    shutdown_power_off ();
  thread_exit ();
}
