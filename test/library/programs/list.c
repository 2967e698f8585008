/* Every call of list.h. Each list is checked through its links in both directions. */

#include <debug.h>
#include <list.h>
#include <string.h>

/* Items are equal when their letters differ only in case, which shows whether an order is stable. */
struct item
  {
    char letter;
    struct list_elem elem;
  };

#define LETTER(ELEM) (list_entry (ELEM, struct item, elem)->letter)

static struct item items[64];
static int used;

static struct list_elem *
make (char letter)
{
  items[used].letter = letter;
  return &items[used++].elem;
}

static void
fill (struct list *list, const char *letters)
{
  list_init (list);
  while (*letters)
    list_push_back (list, make (*letters++));
}

static bool
spells (struct list *list, const char *letters)
{
  size_t size = list_size (list);
  if (size != strlen (letters) || list_empty (list) != (size == 0))
    return false;
  for (struct list_elem *e = list_begin (list); e != list_end (list); e = list_next (e))
    if (LETTER (e) != *letters++)
      return false;
  for (struct list_elem *e = list_rbegin (list); e != list_rend (list); e = list_prev (e))
    if (LETTER (e) != *--letters)
      return false;
  return true;
}

static bool
less (const struct list_elem *a, const struct list_elem *b, void *aux)
{
  ASSERT (aux == items);
  return (LETTER (a) | 0x20) < (LETTER (b) | 0x20);
}

static void
check_ends (void)
{
  static struct list list = LIST_INITIALIZER (list);
  ASSERT (spells (&list, ""));
  ASSERT (list_next (list_head (&list)) == list_tail (&list));

  list_push_back (&list, make ('c'));
  list_push_front (&list, make ('a'));
  list_insert (list_back (&list), make ('b'));
  list_insert (list_end (&list), make ('d'));
  ASSERT (spells (&list, "abcd"));
  ASSERT (LETTER (list_front (&list)) == 'a');
  ASSERT (LETTER (list_pop_back (&list)) == 'd');
  list_push_back (&list, list_pop_front (&list));
  ASSERT (spells (&list, "bca"));
}

static void
check_removal (void)
{
  struct list list;
  fill (&list, "axxbx");
  for (struct list_elem *e = list_begin (&list); e != list_end (&list); e = list_next (e))
    if (LETTER (e) == 'x')
      list_remove (e);
  ASSERT (spells (&list, "ab"));

  /* Removing twice in a row is harmless. */
  struct list_elem *front = list_front (&list);
  ASSERT (LETTER (list_remove (front)) == 'b');
  list_remove (front);
  ASSERT (spells (&list, "b"));
}

static void
check_moves (void)
{
  struct list list, other;
  fill (&list, "ad");
  fill (&other, "bcz");
  list_splice (list_back (&list), list_begin (&other), list_back (&other));
  list_splice (list_back (&list), list_begin (&other), list_begin (&other));
  ASSERT (spells (&list, "abcd") && spells (&other, "z"));
  list_reverse (&list);
  list_reverse (&other);
  ASSERT (spells (&list, "dcba") && spells (&other, "z"));
}

static void
check_order (void)
{
  struct list list, duplicates;
  fill (&list, "cBadAbD");
  ASSERT (LETTER (list_max (&list, less, items)) == 'd');
  ASSERT (LETTER (list_min (&list, less, items)) == 'a');
  list_sort (&list, less, items);
  ASSERT (spells (&list, "aABbcdD"));
  list_insert_ordered (&list, make ('C'), less, items);
  ASSERT (spells (&list, "aABbcCdD"));

  list_init (&duplicates);
  list_sort (&duplicates, less, items);
  list_reverse (&duplicates);
  ASSERT (list_max (&duplicates, less, items) == list_end (&duplicates));
  list_unique (&list, &duplicates, less, items);
  ASSERT (spells (&list, "aBcd") && spells (&duplicates, "AbCD"));
}

/* Elements whose links are stale or garbage are on no list, and may be inserted. */
static void
check_reuse (void)
{
  struct list list;
  fill (&list, "abc");
  struct list_elem *a = list_front (&list), *b = list_next (a), *c = list_next (b);
  list_init (&list);
  list_push_back (&list, c);
  list_push_back (&list, b);
  list_push_back (&list, a);

  struct list_elem *garbage = make ('g');
  memset (garbage, 0xcc, sizeof *garbage);
  list_push_back (&list, garbage);

  struct item copy = *list_entry (b, struct item, elem);
  list_push_back (&list, &copy.elem);
  ASSERT (spells (&list, "cbagb"));
}

int
main (void)
{
  check_ends ();
  check_removal ();
  check_moves ();
  check_order ();
  check_reuse ();
  return 0;
}
