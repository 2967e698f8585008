/* Hash tables whose links lie inside the stored structs. */

#ifndef __HASH_H
#define __HASH_H

#include <list.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/** The links that a struct needs to be in a hash table. */
struct hash_elem
  {
    /** Its place in its bucket. */
    struct list_elem list_elem;
  };

/** The `STRUCT` whose field `MEMBER` is the element that `ELEM` points to. */
#define hash_entry(ELEM, STRUCT, MEMBER) list_entry (&(ELEM)->list_elem, STRUCT, MEMBER.list_elem)

/** Returns the hash of the key of `elem`. */
typedef unsigned hash_hash_func (const struct hash_elem *elem, void *aux);

/** Returns whether the key of `a` is less than that of `b`. Two keys are equal when neither is less. */
typedef bool hash_less_func (const struct hash_elem *a, const struct hash_elem *b, void *aux);

/** Does something to `elem`. */
typedef void hash_action_func (struct hash_elem *elem, void *aux);

/** A hash table. Nothing here locks it. */
struct hash
  {
    /** How many elements it holds. */
    size_t elem_cnt;
    /** How many buckets it has: a power of two. */
    size_t bucket_cnt;
    /** The buckets. */
    struct list *buckets;
    /** Hashes an element. */
    hash_hash_func *hash;
    /** Orders two elements. */
    hash_less_func *less;
    /** Passed to each function that the table calls. */
    void *aux;
  };

/** A place in a walk over a table. Any change to the table spoils it. */
struct hash_iterator
  {
    /** The table. */
    struct hash *hash;
    /** The bucket that the walk is in. */
    struct list *bucket;
    /** The element that the walk is at. */
    struct hash_elem *elem;
  };

/** Makes `table` empty, with these functions for its keys. Returns false if memory has run out. */
bool hash_init (struct hash *table, hash_hash_func *hash, hash_less_func *less, void *aux);

/** Takes every element out of `table`, and passes each to `destructor` unless that is NULL. */
void hash_clear (struct hash *table, hash_action_func *destructor);

/** Frees the buckets of `table`, after passing each element to `destructor` unless that is NULL. */
void hash_destroy (struct hash *table, hash_action_func *destructor);

/** Adds `elem` and returns NULL, or returns the equal element that is already there and adds nothing. */
struct hash_elem *hash_insert (struct hash *table, struct hash_elem *elem);

/** Adds `elem`, and returns the equal element that it pushed out, or NULL. */
struct hash_elem *hash_replace (struct hash *table, struct hash_elem *elem);

/** Returns the element equal to `key`, or NULL. */
struct hash_elem *hash_find (struct hash *table, struct hash_elem *key);

/** Takes out the element equal to `key` and returns it, or returns NULL. */
struct hash_elem *hash_delete (struct hash *table, struct hash_elem *key);

/** Calls `action` for each element. It must not add or delete any. */
void hash_apply (struct hash *table, hash_action_func *action);

/** Sets `iterator` just before the first element of `table`; `hash_next` gives that element. */
void hash_first (struct hash_iterator *iterator, struct hash *table);

/** Moves `iterator` on and returns the element there, or NULL after the last. */
struct hash_elem *hash_next (struct hash_iterator *iterator);

/** Returns what `hash_next` last returned. */
struct hash_elem *hash_cur (struct hash_iterator *iterator);

/** Returns how many elements `table` holds. */
size_t hash_size (struct hash *table);

/** Returns whether `table` holds no element. */
bool hash_empty (struct hash *table);

/** Returns the 32-bit FNV-1 hash of `size` bytes. */
unsigned hash_bytes (const void *bytes, size_t size);

/** Returns the hash of the characters of `string`. */
unsigned hash_string (const char *string);

/** Returns the hash of the four bytes of `value`. */
unsigned hash_int (int value);

#endif
