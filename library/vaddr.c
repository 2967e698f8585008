/* Arithmetic on addresses and pages. */

#include "pintoscope/kernel.h"
#include "threads/vaddr.h"

unsigned
pg_ofs (const void *address)
{
  return (uintptr_t) address % PGSIZE;
}

uintptr_t
pg_no (const void *address)
{
  return (uintptr_t) address / PGSIZE;
}

void *
pg_round_down (const void *address)
{
  return (void *) (pg_no (address) * PGSIZE);
}

void *
pg_round_up (const void *address)
{
  return pg_round_down ((const char *) address + PGSIZE - 1);
}

bool
is_kernel_vaddr (const void *address)
{
  return (uintptr_t) address >= LOADER_PHYS_BASE;
}

bool
is_user_vaddr (const void *address)
{
  return !is_kernel_vaddr (address);
}

void *
ptov (uintptr_t physical)
{
  __REQUIRE (physical < LOADER_PHYS_BASE, "ptov was given a kernel address instead of a physical one");
  return (void *) (LOADER_PHYS_BASE + physical);
}

uintptr_t
vtop (const void *address)
{
  __REQUIRE (is_kernel_vaddr (address), "vtop was given an address below PHYS_BASE");
  return (uintptr_t) address - LOADER_PHYS_BASE;
}
