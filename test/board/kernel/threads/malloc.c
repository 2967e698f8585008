/* Small blocks are cut from a page, one after another, and a freed one waits for a request that it fits.
   A large block has pages of its own. */

#include "threads/malloc.h"
#include <round.h>
#include <string.h>
#include "threads/palloc.h"
#include "threads/synch.h"
#include "threads/vaddr.h"

#define LARGEST_SMALL 1024

/* Lies just before the memory that the caller gets. */
struct header
  {
    size_t size;                /* With this header. */
    struct header *next_free;
  };

static struct lock heap_lock;
static struct header *free_blocks;
static char *uncut;
static size_t uncut_size;

void
malloc_init (void)
{
  lock_init (&heap_lock);
}

static struct header *
reuse_block (size_t size)
{
  struct header **link = &free_blocks;

  while (*link != NULL && (*link)->size != size)
    link = &(*link)->next_free;
  struct header *block = *link;
  if (block != NULL)
    *link = block->next_free;
  return block;
}

static struct header *
cut_block (size_t size)
{
  if (uncut_size < size)
    {
      char *page = palloc_get_page (0);
      if (page == NULL)
        return NULL;
      uncut = page;
      uncut_size = PGSIZE;
    }
  uncut_size -= size;
  return (struct header *) (uncut + uncut_size);
}

void *
malloc (size_t wanted)
{
  if (wanted == 0 || wanted > SIZE_MAX / 2)
    return NULL;
  size_t size = ROUND_UP (wanted + sizeof (struct header), 16);

  lock_acquire (&heap_lock);
  struct header *block = reuse_block (size);
  if (block == NULL)
    block = size > LARGEST_SMALL ? palloc_get_multiple (0, DIV_ROUND_UP (size, PGSIZE)) : cut_block (size);
  lock_release (&heap_lock);

  if (block == NULL)
    return NULL;
  block->size = size;
  return block + 1;
}

void
free (void *memory)
{
  if (memory == NULL)
    return;
  struct header *block = (struct header *) memory - 1;

  if (block->size > LARGEST_SMALL)
    {
      palloc_free_multiple (block, DIV_ROUND_UP (block->size, PGSIZE));
      return;
    }
  memset (memory, 0xcc, block->size - sizeof *block);
  lock_acquire (&heap_lock);
  block->next_free = free_blocks;
  free_blocks = block;
  lock_release (&heap_lock);
}

void *
calloc (size_t count, size_t size)
{
  void *memory = size != 0 && count <= SIZE_MAX / size ? malloc (count * size) : NULL;
  return memory != NULL ? memset (memory, 0, count * size) : NULL;
}

void *
realloc (void *old, size_t size)
{
  void *memory = malloc (size);

  if (memory != NULL && old != NULL)
    {
      size_t old_size = ((struct header *) old - 1)->size - sizeof (struct header);
      memcpy (memory, old, old_size < size ? old_size : size);
    }
  if (memory != NULL || size == 0)
    free (old);
  return memory;
}
