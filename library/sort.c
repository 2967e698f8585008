/* Heapsort and binary search. Equal elements end up in the order that Pintos leaves them in. */

#include <stdlib.h>
#include "pintoscope/kernel.h"

/* An array and its order, which one of the two functions gives. */
struct ordered
  {
    char *array;
    size_t size;
    int (*compare) (const void *, const void *);
    int (*compare_with_aux) (const void *, const void *, void *);
    void *aux;
  };

#define ELEMENT(ORDERED, INDEX) ((ORDERED)->array + (INDEX) * (ORDERED)->size)

static int
order (const struct ordered *ordered, const void *a, const void *b)
{
  return ordered->compare ? ordered->compare (a, b) : ordered->compare_with_aux (a, b, ordered->aux);
}

static void
exchange (char *a, char *b, size_t size)
{
  for (char *end = a + size; a < end; a++, b++)
    {
      char byte = *a;
      *a = *b;
      *b = byte;
    }
}

/* Lets the element at PARENT sink until no child of it among the first COUNT is greater. */
static void
sift_down (const struct ordered *heap, size_t parent, size_t count)
{
  for (size_t greatest = parent;; parent = greatest)
    {
      for (size_t child = 2 * parent + 1; child <= 2 * parent + 2 && child < count; child++)
        if (order (heap, ELEMENT (heap, child), ELEMENT (heap, greatest)) > 0)
          greatest = child;
      if (greatest == parent)
        return;
      exchange (ELEMENT (heap, parent), ELEMENT (heap, greatest), heap->size);
    }
}

static void
heapsort (const struct ordered *heap, size_t count)
{
  __REQUIRE (heap->array || count == 0, "a null pointer was given as the array to sort");
  __REQUIRE (heap->compare || heap->compare_with_aux, "a null pointer was given as the function to sort by");
  __REQUIRE (heap->size > 0, "the size of the elements to sort was given as 0");
  for (size_t parent = count / 2; parent-- > 0;)
    sift_down (heap, parent, count);
  while (count-- > 1)
    {
      exchange (heap->array, ELEMENT (heap, count), heap->size);
      sift_down (heap, 0, count);
    }
}

static void *
bisect (const struct ordered *sorted, size_t count, const void *key)
{
  for (size_t low = 0, high = count; low < high;)
    {
      size_t middle = low + (high - low) / 2;
      int side = order (sorted, key, ELEMENT (sorted, middle));
      if (side == 0)
        return ELEMENT (sorted, middle);
      if (side < 0)
        high = middle;
      else
        low = middle + 1;
    }
  return NULL;
}

void
qsort (void *array, size_t count, size_t size, int (*compare) (const void *, const void *))
{
  heapsort (&(struct ordered) { array, size, compare, NULL, NULL }, count);
}

void
sort (void *array, size_t count, size_t size, int (*compare) (const void *, const void *, void *), void *aux)
{
  heapsort (&(struct ordered) { array, size, NULL, compare, aux }, count);
}

void *
bsearch (const void *key, const void *array, size_t count, size_t size, int (*compare) (const void *, const void *))
{
  return bisect (&(struct ordered) { (char *) array, size, compare, NULL, NULL }, count, key);
}

void *
binary_search (const void *key, const void *array, size_t count, size_t size,
               int (*compare) (const void *, const void *, void *), void *aux)
{
  return bisect (&(struct ordered) { (char *) array, size, NULL, compare, aux }, count, key);
}
