// A misused library call ends the run with a report that cites the program's own line.
import { describe, expect, test } from "vitest";
import { MAX_FORMATTED } from "../../src/kernel/library/format";
import { runProgram } from "../support/run";

const PRELUDE = `#include "all.h"
#include <bitmap.h>
#include <hash.h>
#include <stdlib.h>
#include "threads/vaddr.h"
struct list list = LIST_INITIALIZER (list), other = LIST_INITIALIZER (other), forgotten;
struct list_elem a, b, c;
struct hash table;
struct hash_iterator iterator;
bool always (const struct list_elem *x, const struct list_elem *y, void *aux) { return true; }
int equal (const void *x, const void *y) { return 0; }
void visit (struct thread *thread, void *aux) {}
int main (void) {
`;
const FAULTY_LINE = PRELUDE.split("\n").length;

async function expectFault(statements, words) {
  const { status, report } = await runProgram(`${PRELUDE}${statements}\n}`);
  expect(report).toMatch(words);
  expect(report).toContain(`t.c:${FAULTY_LINE}`);
  expect(status).toBe(1);
}

describe("lists", () => {
  test.each(["list_front", "list_back", "list_pop_front", "list_pop_back"])("%s of an empty list", (call) =>
    expectFault(`${call} (&list);`, `${call} was called on an empty list`),
  );

  test.each([
    "list_begin (&forgotten);",
    "list_rbegin (&forgotten);",
    "list_head (&forgotten);",
    "list_empty (&forgotten);",
    "list_size (&forgotten);",
    "list_push_back (&forgotten, &a);",
    "list_push_front (&forgotten, &a);",
    "list_pop_front (&forgotten);",
    "list_sort (&forgotten, always, NULL);",
    "list_insert_ordered (&forgotten, &a, always, NULL);",
    "memset (&forgotten, 0xcc, sizeof forgotten); list_push_back (&forgotten, &a);",
  ])("%s names the list that was never initialised", (statements) => expectFault(statements, /forgotten[^]*list_init/));

  test.each([
    ["list_init (NULL);", "list_init was given a null pointer"],
    ["list_next (list_end (&list));", "list_next was called on the end"],
    ["list_prev (list_rend (&list));", "list_prev was called on the head"],
    ["list_insert (list_head (&list), &a);", "ahead of a list's head"],
    ["list_splice (list_end (&list), &a, &b);", "does not consist of a list's elements"],
    ["list_remove (&a);", "on no list"],
    ["list_remove (list_end (&list));", "the head or the end"],
    ["list_push_back (&list, &a); list_remove (&a); list_push_back (&list, &b); list_remove (&a);", "no longer on"],
    ["list_push_back (&other, &a); list_push_back (&list, &a);", "other"],
    ["list_push_back (&list, &a); list_push_back (&list, &b); list_sort (&list, always, NULL);", "not strict"],
    ["list_sort (&list, NULL, NULL);", "null pointer as its less function"],
    ["list_push_back (&list, NULL);", "null"],
  ])("%s", expectFault);
});

describe("the rest of the library's C", () => {
  test.each([
    ["hash_find (&table, NULL);", "before hash_init"],
    ["hash_first (&iterator, &table);", "before hash_init"],
    ["hash_next (&iterator);", "before hash_first"],
    ["bitmap_test (bitmap_create (8), 8);", "past the end"],
    ["bitmap_mark (bitmap_create (8), 8);", "past the end"],
    ["bitmap_count (bitmap_create (8), 4, -1, true);", "past the end"],
    ["bitmap_scan (bitmap_create (8), 9, 1, true);", "past the end"],
    ["bitmap_create_in_buf (64, &list, 12);", "smaller than"],
    ["qsort (NULL, 2, 4, equal);", "null pointer was given as the array"],
    ["qsort (&list, 2, 0, equal);", "given as 0"],
    ["vtop (NULL);", "below PHYS_BASE"],
    ["thread_foreach (visit, NULL);", "thread_foreach with interrupts on"],
    ["ASSERT (1 + 1 == 3);", "1 + 1 == 3"],
    ["NOT_REACHED ();", "unreachable"],
  ])("%s", expectFault);
});

describe("native calls check every byte", () => {
  test.each([
    "strlen (NULL);",
    'strcmp ("a", NULL);',
    "puts (NULL);",
    "printf (NULL);",
    "putbuf (NULL, 1);",
    "hex_dump (0, NULL, 1, true);",
    'vprintf ("%d", NULL);',
    'strtok_r ("a", ",", NULL);',
    "memset (NULL, 0, 1);",
  ])("%s", (statements) => expectFault(statements, "null"));

  test.each([
    'memcpy (malloc (4), "abcde", 5);',
    "memcpy (&list, malloc (4), 5);",
    "memset (malloc (4), 0, -1);",
    "memchr (malloc (4), 1, 5);",
    'strcpy (malloc (4), "abcd");',
    'strncpy (malloc (4), "a", 5);',
    'strcat (strcpy (malloc (4), "ab"), "cd");',
    'snprintf (malloc (4), 9, "%d", 1234);',
    "strlen (memset (malloc (4), 1, 4));",
  ])("%s", (statements) => expectFault(statements, /overr[au]n|past the end/));

  test("a string literal is not written to", () =>
    expectFault('char *rest; strtok_r ("a,b", ",", &rest);', /literal|read-only/));
});

describe("the length of formatted text", () => {
  test("may reach the limit", async () => {
    const source = `#include <stdio.h>\nint main (void) { return snprintf (NULL, 0, "%*d", ${MAX_FORMATTED}, 1) >> 20; }`;
    expect(await runProgram(source)).toMatchObject({ status: 1, report: undefined });
  });

  test.each([
    `printf ("%*d", ${MAX_FORMATTED + 1}, 1);`,
    'printf ("%*d", -2147483647 - 1, 1);',
    'printf ("%099999999999999999999d", 1);',
    'printf ("%1000000d%1000000s", 1, "");',
  ])("%s is refused", (statements) => expectFault(statements, `at most ${MAX_FORMATTED} characters`));
});
