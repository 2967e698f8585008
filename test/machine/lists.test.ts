import { describe, expect, it } from "vitest";
import { AddressMap } from "../../src/machine/lists/address-map";
import { Simulation } from "../../src/run/simulation";
import { loadSource, runProgram } from "../support/run";

const program = (body, above = "") => `#include "all.h"
#include <hash.h>
struct job { int weight; struct list_elem by_time; struct list_elem by_owner; };
static struct list jobs, done; static struct job all[4];
static void fill (void) { list_init (&jobs); list_init (&done); for (int i = 0; i < 4; i++) list_push_back (&jobs, &all[i].by_time); }
${above}
void test_t (void) { ${body} }`;

const WALK = "for (struct list_elem *e = list_begin (&jobs); e != list_end (&jobs); e = list_next (e))";

const MISTAKES = {
  "the wrong member": [
    program(`fill (); list_pop_front (&jobs); ${WALK} msg ("%d", list_entry (e, struct job, by_owner)->weight);`),
    /^warning K4 .* list_entry at t.c:7 .* the element is by_time, not by_owner/,
  ],
  "the wrong type, twice on one line": [
    program(
      "fill (); list_max (&jobs, less, NULL);",
      "static bool less (const struct list_elem *a, const struct list_elem *b, void *aux) { return list_entry (a, struct thread, elem) < list_entry (b, struct thread, elem); }",
    ),
    /^warning K4 .* t.c:6 .* in a struct job, not in a struct thread/,
  ],
  "an element that a helper inserted": [
    program(
      "list_init (&jobs); add (&all[0].by_owner); list_entry (list_pop_front (&jobs), struct job, by_time);",
      "static void add (struct list_elem *e) { list_push_back (&jobs, e); }",
    ),
    /is by_owner, not by_time/,
  ],
  "the wrong member of a waiter that the kernel inserted": [
    program(
      'sema_init (&s, 0); thread_create ("w", 31, w, 0); thread_yield (); list_entry (list_front (&s.waiters), struct thread, allelem); sema_up (&s); thread_yield ();',
      "static struct semaphore s; static void w (void *aux) { sema_down (&s); }",
    ),
    /is elem, not allelem/,
  ],
  "the end of a list, used in another function": [
    program(
      "fill (); show (list_entry (list_end (&jobs), struct job, by_time));",
      'static void show (struct job *j) { msg ("%d", j->weight); }',
    ),
    /^warning K4 .* list_entry at t.c:7 was given the end of the list jobs/,
  ],
  "a whole struct for its element": [
    program("list_init (&jobs); list_push_back (&jobs, (struct list_elem *) &all[0]);"),
    /^warning K4 .* a whole struct job[^]*&p->by_time/,
  ],
  "a list that has elements, initialised again": [
    program("fill (); list_init (&jobs);"),
    /^warning K3 .* list_init at t.c:7 initialises list jobs again, while it has 4 elements/,
  ],
  "a held lock, initialised again and then used": [
    program(
      "static struct lock l; lock_init (&l); lock_acquire (&l); lock_init (&l); lock_acquire (&l); lock_release (&l);",
    ),
    /^warning K3 .* lock_init at t.c:7 .* while it is held by main \(1\)/,
  ],
  "a local semaphore that has a waiter, initialised again": [
    program(
      'struct semaphore s; sema_init (&s, 0); thread_create ("w", 31, w, &s); thread_yield (); sema_init (&s, 0); exit (0);',
      "void exit (int); static void w (void *s) { sema_down (s); }",
    ),
    /sema_init at t.c:7 initialises semaphore s again, while it has 1 waiter/,
  ],
  "a step from an element that went to another list": [
    program(`fill (); ${WALK} { if (e == list_end (&done)) break; list_remove (e); list_push_front (&done, e); }`),
    /^warning K4 .* list_next at t.c:7 leaves the list jobs for the list done[^]*e = list_remove \(e\)/,
  ],
  "a step from an element that went to the back": [
    program(
      "fill (); struct list_elem *e = list_begin (&jobs); while (e != &jobs.tail) { list_remove (e); list_push_back (&jobs, e); e = e->next; }",
    ),
    /e->next at t.c:7 skips elements of the list jobs/,
  ],
};

const RIGHT = {
  "a step from a removed element": program(`fill (); ${WALK} list_remove (e);`),
  "a step before the move": program(
    "fill (); for (struct list_elem *e = list_begin (&jobs); e != list_end (&jobs);) { struct list_elem *old = e; e = list_next (e); list_remove (old); list_push_back (&done, old); }",
  ),
  "a loop that removes the neighbour": program(
    `fill (); ${WALK} if (list_next (e) != list_end (&jobs)) list_remove (list_next (e));`,
  ),
  "an entry of the end that is only compared": program(
    'fill (); for (struct job *j = list_entry (list_begin (&jobs), struct job, by_time); &j->by_time != list_end (&jobs); j = list_entry (list_next (&j->by_time), struct job, by_time)) msg ("%d", j->weight);',
  ),
  "a struct inside another": program(
    "static struct outer o; list_init (&jobs); struct job *j = &o.job; list_push_back (&jobs, &j->by_time); ASSERT (list_entry (list_front (&jobs), struct outer, job.by_time) == &o);",
    "struct outer { int id; struct job job; };",
  ),
  "new locals in the place of old ones": program(
    "for (int i = 0; i < 2; i++) { first (); second (); }",
    `struct other { int id; struct list_elem link; int rest[2]; };
     static void first (void) { struct lock k; struct list l; struct job j; lock_init (&k); lock_acquire (&k); list_init (&l); list_push_back (&l, &j.by_time); lock_release (&k); }
     static void second (void) { struct lock k; struct list l; struct other o; lock_init (&k); list_init (&l); list_push_back (&l, &o.link); list_entry (list_front (&l), struct other, link)->id = 1; }`,
  ),
  "a hash table": program(
    "static struct item items[9]; struct hash h; struct hash_iterator i; hash_init (&h, hash, less, NULL); for (int k = 0; k < 9; k++) { items[k].key = k; hash_insert (&h, &items[k].e); } hash_first (&i, &h); while (hash_next (&i)) hash_entry (hash_cur (&i), struct item, e)->key += 0; hash_clear (&h, NULL);",
    `struct item { int key; struct hash_elem e; };
     static unsigned hash (const struct hash_elem *e, void *aux) { return hash_entry (e, struct item, e)->key; }
     static bool less (const struct hash_elem *a, const struct hash_elem *b, void *aux) { return hash (a, 0) < hash (b, 0); }`,
  ),
  "an empty list, initialised again": program("list_init (&jobs); list_init (&jobs);"),
};

describe("the checks of lists", () => {
  it.each(Object.entries(MISTAKES))("warn once of %s", async (_, [source, expected]) => {
    const { warnings, status } = await runProgram(source);
    expect(warnings).toEqual([expect.stringMatching(expected)]);
    expect(status).toBe(0);
  });

  it.each(Object.entries(RIGHT))("say nothing of %s", async (_, source) => {
    expect(await runProgram(source)).toMatchObject({ warnings: [], status: 0 });
  });

  it("know the struct around an element, also after going back in time", async () => {
    const simulation = new Simulation(await loadSource(program("fill ();")));
    const { target, machine } = simulation;
    const [, all] = [...machine.program.globals].find(([{ name }]) => name === "all");
    const start = simulation.snapshot();
    simulation.run();
    const end = simulation.snapshot();
    const container = { address: all + 20, type: { record: { tag: "job" } } };
    expect(target.containerOf(all + 24)).toMatchObject(container);
    simulation.restore(start);
    expect(target.containerOf(all + 24)).toBeUndefined();
    simulation.restore(end);
    expect(target.containerOf(all + 24)).toMatchObject(container);
  });

  it("never change a saved map", () => {
    const map = new AddressMap();
    map.set(8, "old");
    const saved = map.save();
    for (let round = 0; round < 2; round++) {
      map.set(8, "new");
      map.set(16, "added");
      map.restore(saved);
      expect([map.get(8), map.get(16)]).toEqual(["old", undefined]);
    }
  });
});
