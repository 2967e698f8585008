/* Walking, growing and shrinking lists. As in Pintos, none of it is atomic. */

#include <list.h>
#include "pintoscope/kernel.h"

/* Links ELEM ahead of BEFORE. A removed element keeps its old links, so only the kernel can tell whether one that
   has links is still on a list. */
static void
link_before (struct list_elem *before, struct list_elem *elem)
{
  if (elem->prev && elem->next)
    __check_insert (before, elem);
  elem->prev = before->prev;
  elem->next = before;
  before->prev->next = elem;
  before->prev = elem;
}

/* Leaves the links of ELEM as they are: programs walk on from an element that they have removed. */
static struct list_elem *
unlink_elem (struct list_elem *elem)
{
  elem->prev->next = elem->next;
  elem->next->prev = elem->prev;
  return elem;
}

void
list_init (struct list *list)
{
  __REQUIRE (list, "list_init was given a null pointer");
  list->head.prev = list->tail.next = NULL;
  list->head.next = &list->tail;
  list->tail.prev = &list->head;
}

struct list_elem *
list_begin (struct list *list)
{
  __REQUIRE_LIST (list);
  return list->head.next;
}

struct list_elem *
list_rbegin (struct list *list)
{
  __REQUIRE_LIST (list);
  return list->tail.prev;
}

struct list_elem *
list_end (struct list *list)
{
  __REQUIRE (list, "list_end was given a null pointer");
  return &list->tail;
}

struct list_elem *
list_rend (struct list *list)
{
  __REQUIRE (list, "list_rend was given a null pointer");
  return &list->head;
}

struct list_elem *
list_head (struct list *list)
{
  __REQUIRE_LIST (list);
  return &list->head;
}

struct list_elem *
list_tail (struct list *list)
{
  __REQUIRE_LIST (list);
  return &list->tail;
}

struct list_elem *
list_next (struct list_elem *elem)
{
  __REQUIRE (elem->next, "list_next was called on the end of a list, or on an element that is on no list");
  return elem->next;
}

struct list_elem *
list_prev (struct list_elem *elem)
{
  __REQUIRE (elem->prev, "list_prev was called on the head of a list, or on an element that is on no list");
  return elem->prev;
}

void
list_insert (struct list_elem *before, struct list_elem *elem)
{
  __REQUIRE (before->prev, "list_insert was asked to insert ahead of a list's head, or of an element that is on no list");
  link_before (before, elem);
}

void
list_push_front (struct list *list, struct list_elem *elem)
{
  __REQUIRE_LIST (list);
  link_before (list->head.next, elem);
}

void
list_push_back (struct list *list, struct list_elem *elem)
{
  __REQUIRE_LIST (list);
  link_before (&list->tail, elem);
}

struct list_elem *
list_remove (struct list_elem *elem)
{
  __REQUIRE (elem->prev && elem->next,
             "list_remove was called on the head or the end of a list, or on an element that is on no list");
  /* A second removal does no harm while the old neighbours are still side by side. */
  __REQUIRE (elem->prev->next == elem || elem->prev->next == elem->next,
             "list_remove was called on an element that is no longer on its list, which would corrupt the list");
  return unlink_elem (elem)->next;
}

struct list_elem *
list_pop_front (struct list *list)
{
  struct list_elem *front = list_begin (list);
  __REQUIRE (front != &list->tail, "list_pop_front was called on an empty list");
  return unlink_elem (front);
}

struct list_elem *
list_pop_back (struct list *list)
{
  struct list_elem *back = list_rbegin (list);
  __REQUIRE (back != &list->head, "list_pop_back was called on an empty list");
  return unlink_elem (back);
}

struct list_elem *
list_front (struct list *list)
{
  __REQUIRE (!list_empty (list), "list_front was called on an empty list");
  return list->head.next;
}

struct list_elem *
list_back (struct list *list)
{
  __REQUIRE (!list_empty (list), "list_back was called on an empty list");
  return list->tail.prev;
}

size_t
list_size (struct list *list)
{
  size_t size = 0;
  for (struct list_elem *elem = list_begin (list); elem != &list->tail; size++)
    if (!(elem = elem->next))
      __bad_list (list);
  return size;
}

bool
list_empty (struct list *list)
{
  __REQUIRE_LIST (list);
  return list->head.next == &list->tail;
}
