/* Hash tables with chaining. Tests print tables in the order of a walk, so the number of buckets, and the place that
   an element takes in its bucket, are those of Pintos. */

#include <hash.h>
#include "pintoscope/kernel.h"
#include "threads/malloc.h"

#define FEWEST_BUCKETS 4
#define ELEMENTS_PER_BUCKET 2

/* A hash_elem is nothing but its list_elem. */
#define AS_HASH_ELEM(LINK) ((struct hash_elem *) (LINK))

#define REQUIRE_TABLE(TABLE) __REQUIRE ((TABLE)->buckets, "a hash table was used before hash_init was called on it")

static struct list *
make_buckets (size_t count)
{
  struct list *buckets = malloc (count * sizeof *buckets);
  for (size_t i = 0; buckets && i < count; i++)
    list_init (&buckets[i]);
  return buckets;
}

static struct list *
bucket_of (struct hash *table, struct hash_elem *elem)
{
  REQUIRE_TABLE (table);
  return &table->buckets[table->hash (elem, table->aux) % table->bucket_cnt];
}

static struct hash_elem *
search_bucket (struct hash *table, struct list *bucket, struct hash_elem *key)
{
  for (struct list_elem *link = list_begin (bucket); link != &bucket->tail; link = list_next (link))
    if (!table->less (AS_HASH_ELEM (link), key, table->aux) && !table->less (key, AS_HASH_ELEM (link), table->aux))
      return AS_HASH_ELEM (link);
  return NULL;
}

/* Fits the number of buckets to the number of elements. Without memory the table stays as it is, and still works. */
static void
resize (struct hash *table)
{
  size_t count = FEWEST_BUCKETS;
  while (2 * count <= table->elem_cnt / ELEMENTS_PER_BUCKET)
    count *= 2;
  struct list *buckets = count == table->bucket_cnt ? NULL : make_buckets (count);
  if (!buckets)
    return;

  struct list *old = table->buckets;
  struct list *old_end = old + table->bucket_cnt;
  table->buckets = buckets;
  table->bucket_cnt = count;
  for (struct list *bucket = old; bucket < old_end; bucket++)
    while (!list_empty (bucket))
      {
        struct list_elem *link = list_pop_front (bucket);
        list_push_front (bucket_of (table, AS_HASH_ELEM (link)), link);
      }
  free (old);
}

bool
hash_init (struct hash *table, hash_hash_func *hash, hash_less_func *less, void *aux)
{
  *table = (struct hash) { 0, FEWEST_BUCKETS, make_buckets (FEWEST_BUCKETS), hash, less, aux };
  return table->buckets != NULL;
}

void
hash_clear (struct hash *table, hash_action_func *destructor)
{
  for (struct list *bucket = table->buckets; bucket < table->buckets + table->bucket_cnt; bucket++)
    if (destructor)
      while (!list_empty (bucket))
        destructor (AS_HASH_ELEM (list_pop_front (bucket)), table->aux);
    else
      list_init (bucket);
  table->elem_cnt = 0;
}

void
hash_destroy (struct hash *table, hash_action_func *destructor)
{
  if (destructor)
    hash_clear (table, destructor);
  free (table->buckets);
}

struct hash_elem *
hash_insert (struct hash *table, struct hash_elem *elem)
{
  struct list *bucket = bucket_of (table, elem);
  struct hash_elem *equal = search_bucket (table, bucket, elem);
  if (!equal)
    {
      list_push_front (bucket, &elem->list_elem);
      table->elem_cnt++;
    }
  resize (table);
  return equal;
}

struct hash_elem *
hash_replace (struct hash *table, struct hash_elem *elem)
{
  struct list *bucket = bucket_of (table, elem);
  struct hash_elem *equal = search_bucket (table, bucket, elem);
  if (equal)
    list_remove (&equal->list_elem);
  else
    table->elem_cnt++;
  list_push_front (bucket, &elem->list_elem);
  resize (table);
  return equal;
}

struct hash_elem *
hash_find (struct hash *table, struct hash_elem *key)
{
  return search_bucket (table, bucket_of (table, key), key);
}

struct hash_elem *
hash_delete (struct hash *table, struct hash_elem *key)
{
  struct hash_elem *equal = hash_find (table, key);
  if (!equal)
    return NULL;
  list_remove (&equal->list_elem);
  table->elem_cnt--;
  resize (table);
  return equal;
}

void
hash_apply (struct hash *table, hash_action_func *action)
{
  __REQUIRE (action, "hash_apply was given a null pointer as its action");
  for (struct list *bucket = table->buckets; bucket < table->buckets + table->bucket_cnt; bucket++)
    for (struct list_elem *link = list_begin (bucket); link != &bucket->tail;)
      {
        /* The action may free the element. */
        struct hash_elem *elem = AS_HASH_ELEM (link);
        link = list_next (link);
        action (elem, table->aux);
      }
}

void
hash_first (struct hash_iterator *iterator, struct hash *table)
{
  REQUIRE_TABLE (table);
  *iterator = (struct hash_iterator) { table, table->buckets, AS_HASH_ELEM (&table->buckets->head) };
}

struct hash_elem *
hash_next (struct hash_iterator *iterator)
{
  __REQUIRE (iterator->elem, "hash_next was called after the end of the table, or before hash_first");
  struct list *end = iterator->hash->buckets + iterator->hash->bucket_cnt;
  struct list_elem *link = list_next (&iterator->elem->list_elem);
  while (link == &iterator->bucket->tail)
    link = ++iterator->bucket < end ? list_begin (iterator->bucket) : NULL;
  return iterator->elem = AS_HASH_ELEM (link);
}

struct hash_elem *
hash_cur (struct hash_iterator *iterator)
{
  return iterator->elem;
}

size_t
hash_size (struct hash *table)
{
  return table->elem_cnt;
}

bool
hash_empty (struct hash *table)
{
  return hash_size (table) == 0;
}
