/* The list calls that move elements about or compare them. */

#include <list.h>
#include "pintoscope/kernel.h"

/* Moves FIRST to LAST, both included, ahead of BEFORE. */
static void
move_before (struct list_elem *before, struct list_elem *first, struct list_elem *last)
{
  first->prev->next = last->next;
  last->next->prev = first->prev;

  first->prev = before->prev;
  first->prev->next = first;
  last->next = before;
  before->prev = last;
}

void
list_splice (struct list_elem *before, struct list_elem *first, struct list_elem *last)
{
  __REQUIRE (before->prev, "list_splice was asked to insert ahead of a list's head, or of an element that is on no list");
  if (first == last)
    return;
  __REQUIRE (first->prev && first->next && last->prev && last->prev->prev,
             "list_splice was given a range that does not consist of a list's elements");
  move_before (before, first, last->prev);
}

void
list_reverse (struct list *list)
{
  struct list_elem *old_front = list_begin (list);
  if (old_front == &list->tail)
    return;
  while (old_front->next != &list->tail)
    move_before (list->head.next, old_front->next, old_front->next);
}

/* Merge-sorts the COUNT elements that follow ANCHOR, and returns the last of them. */
static struct list_elem *
sort_after (struct list_elem *anchor, size_t count, list_less_func *less, void *aux)
{
  if (count == 1)
    return anchor->next;

  struct list_elem *left_last = sort_after (anchor, count / 2, less, aux);
  struct list_elem *end = sort_after (left_last, count - count / 2, less, aux)->next;
  struct list_elem *left = anchor->next;
  while (left != left_last->next && left_last->next != end)
    if (less (left_last->next, left, aux))
      move_before (left, left_last->next, left_last->next);
    else
      left = left->next;
  return end->prev;
}

void
list_sort (struct list *list, list_less_func *less, void *aux)
{
  __REQUIRE (less, "list_sort was given a null pointer as its less function");
  size_t count = list_size (list);
  if (count == 0)
    return;

  for (struct list_elem *elem = sort_after (&list->head, count, less, aux); elem->prev != &list->head; elem = elem->prev)
    __REQUIRE (!less (elem, elem->prev, aux),
               "list_sort cannot order the list, because its less function is not strict: it must return false for equal elements");
}

void
list_insert_ordered (struct list *list, struct list_elem *elem, list_less_func *less, void *aux)
{
  __REQUIRE (less, "list_insert_ordered was given a null pointer as its less function");
  struct list_elem *before = list_begin (list);
  while (before != &list->tail && !less (elem, before, aux))
    before = list_next (before);
  list_insert (before, elem);
}

void
list_unique (struct list *list, struct list *duplicates, list_less_func *less, void *aux)
{
  __REQUIRE (less, "list_unique was given a null pointer as its less function");
  for (struct list_elem *kept = list_begin (list); kept != &list->tail; kept = list_next (kept))
    while (kept->next != &list->tail && !less (kept, kept->next, aux) && !less (kept->next, kept, aux))
      {
        struct list_elem *duplicate = kept->next;
        list_remove (duplicate);
        if (duplicates)
          list_push_back (duplicates, duplicate);
      }
}

static struct list_elem *
find_extreme (struct list *list, list_less_func *less, void *aux, bool greatest)
{
  struct list_elem *best = list_begin (list);
  if (best == &list->tail)
    return best;
  for (struct list_elem *elem = list_next (best); elem != &list->tail; elem = list_next (elem))
    if (greatest ? less (best, elem, aux) : less (elem, best, aux))
      best = elem;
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
