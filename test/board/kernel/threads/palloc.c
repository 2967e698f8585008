/* Gives out the lowest free run of pages above the first MB. */

#include "threads/palloc.h"
#include <debug.h>
#include <stdbool.h>
#include <string.h>
#include "threads/interrupt.h"
#include "threads/vaddr.h"

#define FIRST_PAGE 256
#define MOST_PAGES 4096

static bool in_use[MOST_PAGES];
static size_t end_page;

void
palloc_init (void)
{
  end_page = init_ram_pages < MOST_PAGES ? init_ram_pages : MOST_PAGES;
}

void *
palloc_get_multiple (enum palloc_flags flags, size_t page_cnt)
{
  enum intr_level before = intr_disable ();
  size_t first = FIRST_PAGE, end = FIRST_PAGE;

  while (end - first < page_cnt && end < end_page)
    if (in_use[end++])
      first = end;
  bool found = page_cnt > 0 && end - first == page_cnt;
  if (found)
    memset (&in_use[first], true, page_cnt);
  intr_set_level (before);

  if (!found && (flags & PAL_ASSERT))
    PANIC ("no %zu free pages lie together", page_cnt);
  if (!found)
    return NULL;
  void *pages = ptov (first * PGSIZE);
  return flags & PAL_ZERO ? memset (pages, 0, page_cnt * PGSIZE) : pages;
}

void *
palloc_get_page (enum palloc_flags flags)
{
  return palloc_get_multiple (flags, 1);
}

void
palloc_free_multiple (void *pages, size_t page_cnt)
{
  if (pages == NULL)
    return;
  size_t first = vtop (pages) / PGSIZE;
  ASSERT (pg_ofs (pages) == 0 && first < end_page && in_use[first]);
  memset (pages, 0xcc, page_cnt * PGSIZE);
  memset (&in_use[first], false, page_cnt);
}

void
palloc_free_page (void *page)
{
  palloc_free_multiple (page, 1);
}
