/* Doubly linked lists whose links lie inside the listed structs. */

#ifndef __LIST_H
#define __LIST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/** The links that a struct needs to be on a list. One `list_elem` can be on one list at a time. */
struct list_elem
  {
    /** The element before this one; NULL in a list's head. */
    struct list_elem *prev;
    /** The element after this one; NULL in a list's tail. */
    struct list_elem *next;
  };

/** A list. Its elements lie between two that hold no data. Nothing here locks it. */
struct list
  {
    /** Stands before the first element. */
    struct list_elem head;
    /** Stands after the last element. */
    struct list_elem tail;
  };

/** The `STRUCT` whose field `MEMBER` is the element that `ELEM` points to. */
#define list_entry(ELEM, STRUCT, MEMBER) ((STRUCT *) ((uint8_t *) &(ELEM)->prev - offsetof (STRUCT, MEMBER.prev)))

/** The initial value of an empty list called `NAME`, in place of `list_init`. */
#define LIST_INITIALIZER(NAME) { { NULL, &(NAME).tail }, { &(NAME).head, NULL } }

/** Makes `list` empty. Call it before any other use. */
void list_init (struct list *list);

/** Returns the first element, or `list_end (list)` if there is none. */
struct list_elem *list_begin (struct list *list);

/** Returns the element after `elem`, which must not be a list's tail. */
struct list_elem *list_next (struct list_elem *elem);

/** Returns the tail, where a walk from `list_begin` stops. It holds no data. */
struct list_elem *list_end (struct list *list);

/** Returns the last element, or `list_rend (list)` if there is none. */
struct list_elem *list_rbegin (struct list *list);

/** Returns the element before `elem`, which must not be a list's head. */
struct list_elem *list_prev (struct list_elem *elem);

/** Returns the head, where a walk back from `list_rbegin` stops. It holds no data. */
struct list_elem *list_rend (struct list *list);

/** Returns the head, which stands before the first element. */
struct list_elem *list_head (struct list *list);

/** Returns the tail, which stands after the last element. */
struct list_elem *list_tail (struct list *list);

/** Puts `elem`, which must be on no list, just ahead of `before`, an element or a tail. */
void list_insert (struct list_elem *before, struct list_elem *elem);

/** Moves the elements from `first` up to but not including `last` to just ahead of `before`. */
void list_splice (struct list_elem *before, struct list_elem *first, struct list_elem *last);

/** Makes `elem`, which must be on no list, the first element of `list`. */
void list_push_front (struct list *list, struct list_elem *elem);

/** Makes `elem`, which must be on no list, the last element of `list`. */
void list_push_back (struct list *list, struct list_elem *elem);

/** Takes `elem` off its list, and returns the element that followed it. */
struct list_elem *list_remove (struct list_elem *elem);

/** Takes the first element off `list`, which must not be empty, and returns it. */
struct list_elem *list_pop_front (struct list *list);

/** Takes the last element off `list`, which must not be empty, and returns it. */
struct list_elem *list_pop_back (struct list *list);

/** Returns the first element of `list`, which must not be empty. */
struct list_elem *list_front (struct list *list);

/** Returns the last element of `list`, which must not be empty. */
struct list_elem *list_back (struct list *list);

/** Counts the elements of `list` by walking it. */
size_t list_size (struct list *list);

/** Returns whether `list` has no element. */
bool list_empty (struct list *list);

/** Turns the order of `list` round. */
void list_reverse (struct list *list);

/** Returns whether `a` belongs strictly before `b`. */
typedef bool list_less_func (const struct list_elem *a, const struct list_elem *b, void *aux);

/** Sorts `list` by `less`. Equal elements keep their order. */
void list_sort (struct list *list, list_less_func *less, void *aux);

/** Puts `elem` into `list`, which is sorted by `less`, after any elements equal to it. */
void list_insert_ordered (struct list *list, struct list_elem *elem, list_less_func *less, void *aux);

/** Keeps only the first of each run of equal neighbours. The others go to the back of `duplicates`, unless that is NULL. */
void list_unique (struct list *list, struct list *duplicates, list_less_func *less, void *aux);

/** Returns the first of the greatest elements by `less`, or the tail if `list` is empty. */
struct list_elem *list_max (struct list *list, list_less_func *less, void *aux);

/** Returns the first of the least elements by `less`, or the tail if `list` is empty. */
struct list_elem *list_min (struct list *list, list_less_func *less, void *aux);

#endif
