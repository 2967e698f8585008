/* Every call of hash.h. The hashes and the orders of the walks are those that Pintos gives. */

#include <debug.h>
#include <hash.h>
#include <stdio.h>

struct entry
  {
    int key;
    struct hash_elem elem;
  };

#define KEY(ELEM) (hash_entry (ELEM, struct entry, elem)->key)

static struct entry entries[40];

static unsigned
hash_key (const struct hash_elem *elem, void *aux UNUSED)
{
  return hash_int (KEY (elem));
}

static bool
less (const struct hash_elem *a, const struct hash_elem *b, void *aux UNUSED)
{
  return KEY (a) < KEY (b);
}

static void
print_key (struct hash_elem *elem, void *format)
{
  printf (format, KEY (elem));
}

static void
print_table (struct hash *table)
{
  struct hash_iterator iterator;
  printf ("%zu in %zu buckets:", hash_size (table), table->bucket_cnt);
  for (hash_first (&iterator, table); hash_next (&iterator);)
    print_key (hash_cur (&iterator), " %d");
  printf ("\n");
}

static void
insert_first (struct hash *table, int count)
{
  for (int key = 0; key < count; key++)
    {
      entries[key].key = key;
      ASSERT (hash_insert (table, &entries[key].elem) == NULL);
    }
}

int
main (void)
{
  printf ("%08x %08x %08x %08x\n", hash_string (""), hash_string ("caf\xe9"), hash_int (-7), hash_bytes ("a\0b", 3));

  struct hash table;
  ASSERT (hash_init (&table, hash_key, less, " %d"));
  ASSERT (hash_empty (&table));
  insert_first (&table, 40);
  print_table (&table);

  struct entry twin = { .key = 7 }, absent = { .key = 99 };
  ASSERT (hash_insert (&table, &twin.elem) == &entries[7].elem);
  ASSERT (hash_replace (&table, &twin.elem) == &entries[7].elem);
  ASSERT (hash_find (&table, &entries[7].elem) == &twin.elem);
  ASSERT (hash_find (&table, &absent.elem) == NULL && hash_delete (&table, &absent.elem) == NULL);
  ASSERT (hash_replace (&table, &absent.elem) == NULL);
  for (int key = 10; key < 40; key++)
    ASSERT (hash_delete (&table, &entries[key].elem) == &entries[key].elem);
  print_table (&table);
  hash_apply (&table, print_key);
  printf ("\n");

  /* Elements that were dropped without a destructor may be inserted again. */
  hash_clear (&table, NULL);
  print_table (&table);
  insert_first (&table, 10);
  hash_destroy (&table, NULL);
  hash_init (&table, hash_key, less, " %d");
  insert_first (&table, 10);
  hash_destroy (&table, print_key);
  printf ("\n");
  return 0;
}
