/* Doubly linked lists whose links lie inside the listed structs. */

#ifndef __LIST_H
#define __LIST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct list_elem
  {
    struct list_elem *prev;
    struct list_elem *next;
  };

struct list
  {
    struct list_elem head;
    struct list_elem tail;
  };

#define list_entry(ELEM, STRUCT, MEMBER) ((STRUCT *) ((uint8_t *) &(ELEM)->prev - offsetof (STRUCT, MEMBER.prev)))

#define LIST_INITIALIZER(NAME) { { NULL, &(NAME).tail }, { &(NAME).head, NULL } }

void list_init (struct list *list);
struct list_elem *list_begin (struct list *list);
struct list_elem *list_next (struct list_elem *elem);
struct list_elem *list_end (struct list *list);
struct list_elem *list_rbegin (struct list *list);
struct list_elem *list_prev (struct list_elem *elem);
struct list_elem *list_rend (struct list *list);
struct list_elem *list_head (struct list *list);
struct list_elem *list_tail (struct list *list);
void list_insert (struct list_elem *before, struct list_elem *elem);
void list_push_front (struct list *list, struct list_elem *elem);
void list_push_back (struct list *list, struct list_elem *elem);
struct list_elem *list_remove (struct list_elem *elem);
struct list_elem *list_pop_front (struct list *list);
struct list_elem *list_pop_back (struct list *list);
struct list_elem *list_front (struct list *list);
struct list_elem *list_back (struct list *list);
size_t list_size (struct list *list);
bool list_empty (struct list *list);
typedef bool list_less_func (const struct list_elem *a, const struct list_elem *b, void *aux);
void list_sort (struct list *list, list_less_func *less, void *aux);
void list_insert_ordered (struct list *list, struct list_elem *elem, list_less_func *less, void *aux);
struct list_elem *list_max (struct list *list, list_less_func *less, void *aux);
struct list_elem *list_min (struct list *list, list_less_func *less, void *aux);

#endif
