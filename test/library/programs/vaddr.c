/* The calls of threads/vaddr.h, and the macros of round.h. */

#include <round.h>
#include "threads/vaddr.h"

int
main (void)
{
  char *page = (char *) 0xc0012000;
  ASSERT (pg_ofs (page + 5) == 5 && pg_no (page + PGMASK) == 0xc0012);
  ASSERT (pg_round_down (page + PGSIZE - 1) == page);
  ASSERT (pg_round_up (page) == page && pg_round_up (page + 1) == page + PGSIZE);
  ASSERT (is_kernel_vaddr (PHYS_BASE) && is_user_vaddr ((char *) PHYS_BASE - 1) && !is_user_vaddr (page));
  ASSERT (vtop (page) == 0x12000 && ptov (0x12000) == page);
  ASSERT (ROUND_UP (9, 4) == 12 && ROUND_UP (8, 4) == 8 && ROUND_DOWN (11, 4) == 8 && DIV_ROUND_UP (9, 4) == 3);
  return 0;
}
