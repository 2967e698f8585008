/* Doubly linked lists. Nothing here is atomic, and a removed element keeps its old links. */

#include <debug.h>
#include <list.h>

void
list_init (struct list *list)
{
  list->head.prev = list->tail.next = NULL;
  list->head.next = &list->tail;
  list->tail.prev = &list->head;
}

struct list_elem *list_head (struct list *list) { return &list->head; }
struct list_elem *list_begin (struct list *list) { return list->head.next; }
struct list_elem *list_end (struct list *list) { return &list->tail; }
struct list_elem *list_tail (struct list *list) { return &list->tail; }
struct list_elem *list_rbegin (struct list *list) { return list->tail.prev; }
struct list_elem *list_rend (struct list *list) { return &list->head; }
bool list_empty (struct list *list) { return list->head.next == &list->tail; }

struct list_elem *
list_next (struct list_elem *elem)
{
  ASSERT (elem != NULL && elem->next != NULL);
  return elem->next;
}

struct list_elem *
list_prev (struct list_elem *elem)
{
  ASSERT (elem != NULL && elem->prev != NULL);
  return elem->prev;
}

struct list_elem *
list_front (struct list *list)
{
  ASSERT (!list_empty (list));
  return list_begin (list);
}

struct list_elem *
list_back (struct list *list)
{
  ASSERT (!list_empty (list));
  return list_rbegin (list);
}

size_t
list_size (struct list *list)
{
  size_t size = 0;

  for (struct list_elem *e = list->head.next; e != &list->tail; size++)
    e = list_next (e);
  return size;
}

void
list_insert (struct list_elem *before, struct list_elem *elem)
{
  struct list_elem *after = list_prev (before);

  elem->prev = after;
  elem->next = before;
  after->next = elem;
  before->prev = elem;
}

void
list_push_front (struct list *list, struct list_elem *elem)
{
  list_insert (list->head.next, elem);
}

void
list_push_back (struct list *list, struct list_elem *elem)
{
  list_insert (&list->tail, elem);
}

struct list_elem *
list_remove (struct list_elem *elem)
{
  struct list_elem *prev = list_prev (elem), *next = list_next (elem);

  prev->next = next;
  next->prev = prev;
  return next;
}

struct list_elem *
list_pop_front (struct list *list)
{
  struct list_elem *elem = list_front (list);
  list_remove (elem);
  return elem;
}

struct list_elem *
list_pop_back (struct list *list)
{
  struct list_elem *elem = list_back (list);
  list_remove (elem);
  return elem;
}

void
list_insert_ordered (struct list *list, struct list_elem *elem, list_less_func *less, void *aux)
{
  struct list_elem *before = list->head.next;

  while (before != &list->tail && !less (elem, before, aux))
    before = list_next (before);
  list_insert (before, elem);
}

/* An insertion sort. */
void
list_sort (struct list *list, list_less_func *less, void *aux)
{
  for (struct list_elem *e = list->head.next, *next; e != &list->tail; e = next)
    {
      struct list_elem *before = e;
      next = list_next (e);
      while (before->prev != &list->head && less (e, before->prev, aux))
        before = before->prev;
      if (before != e)
        {
          list_remove (e);
          list_insert (before, e);
        }
    }
}

static struct list_elem *
find_extreme (struct list *list, list_less_func *less, void *aux, bool greatest)
{
  struct list_elem *best = list->head.next;

  for (struct list_elem *e = best; e != &list->tail; e = list_next (e))
    if (e != best && (greatest ? less (best, e, aux) : less (e, best, aux)))
      best = e;
  return best;
}

struct list_elem *
list_max (struct list *list, list_less_func *less, void *aux)
{
  return find_extreme (list, less, aux, true);
}

struct list_elem *
list_min (struct list *list, list_less_func *less, void *aux)
{
  return find_extreme (list, less, aux, false);
}
