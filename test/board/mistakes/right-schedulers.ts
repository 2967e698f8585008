/** Right kernels whose scheduler, locks or sleep have another design. */

import { fixedPointH, mlfqsC, synchC, threadC, threadH, timerC, type Edit, type Variant } from "./variant";

/** The field `priority` includes donations, and is stored again whenever one starts or ends. */
export const STORED_DONATIONS: readonly Edit[] = [
  threadH(
    "    int nice;\n",
    `    int own_priority;
    struct lock *awaited;
    int nice;
`,
  ),
  threadH(
    "int thread_count_runnable (void);\n",
    `int thread_count_runnable (void);
void thread_store_priority (struct thread *, int);
void thread_refresh (struct thread *);
void thread_refresh_holders (struct thread *);
`,
  ),
  threadC(
    `donated_priority (struct thread *t, int depth)
{
  int highest = t->priority;

  if (depth == 0)
    return highest;
`,
    `donated_priority (struct thread *t)
{
  int highest = t->own_priority;

`,
  ),
  threadC(
    "donated_priority (list_entry (e, struct thread, elem), depth - 1)",
    "list_entry (e, struct thread, elem)->priority",
  ),
  threadC(
    "  return thread_mlfqs ? t->priority : donated_priority (t, DONATION_DEPTH);\n",
    `  return t->priority;
}

void
thread_store_priority (struct thread *t, int priority)
{
  t->priority = priority;
}

void
thread_refresh (struct thread *t)
{
  if (!thread_mlfqs)
    thread_store_priority (t, donated_priority (t));
}

void
thread_refresh_holders (struct thread *t)
{
  for (int depth = 0; depth < DONATION_DEPTH && t->awaited != NULL && t->awaited->holder != NULL; depth++)
    {
      t = t->awaited->holder;
      thread_refresh (t);
    }
`,
  ),
  threadC(
    "  thread_current ()->priority = priority;\n",
    "  thread_current ()->own_priority = priority;\n  thread_refresh (thread_current ());\n",
  ),
  threadC("  t->priority = priority;\n  t->stack", "  t->priority = t->own_priority = priority;\n  t->stack"),
  threadC("  signal_thread_ended (t);\n", "  thread_refresh_holders (t);\n  signal_thread_ended (t);\n"),
  synchC("      thread_block ();\n", "      thread_refresh_holders (cur);\n      thread_block ();\n"),
  synchC(
    "  sema_down (&lock->semaphore);\n",
    `  thread_current ()->awaited = lock;
  sema_down (&lock->semaphore);
  thread_current ()->awaited = NULL;
`,
  ),
  synchC("held_locks, &lock->elem);\n", "held_locks, &lock->elem);\n  thread_refresh (lock->holder);\n"),
  synchC("  sema_up (&lock->semaphore);\n", "  thread_refresh (thread_current ());\n  sema_up (&lock->semaphore);\n"),
];

/** An array of ready lists. */
export const QUEUE_FOR_EACH_PRIORITY: readonly Edit[] = [
  ...STORED_DONATIONS,
  threadC(
    "static struct list ready_list;\n",
    "#define QUEUES (PRI_MAX + 1)\nstatic struct list ready_queues[QUEUES];\n",
  ),
  threadC(
    "  return list_size (&ready_list) + (thread_current () != idle_thread);\n",
    `  int count = thread_current () != idle_thread;

  for (int i = 0; i < QUEUES; i++)
    count += list_size (&ready_queues[i]);
  return count;
`,
  ),
  threadC("  list_push_back (&ready_list, &t->elem);\n", "  list_push_back (&ready_queues[t->priority], &t->elem);\n"),
  threadC(
    `  if (list_empty (&ready_list))
    return NULL;
  return list_entry (list_max (&ready_list, thread_ranks_lower, NULL), struct thread, elem);
`,
    `  for (int i = QUEUES - 1; i >= 0; i--)
    if (!list_empty (&ready_queues[i]))
      return list_entry (list_front (&ready_queues[i]), struct thread, elem);
  return NULL;
`,
  ),
  threadC("  list_init (&ready_list);\n", "  for (int i = 0; i < QUEUES; i++)\n    list_init (&ready_queues[i]);\n"),
  threadC(
    "{\n  t->priority = priority;\n",
    `{
  if (t->status == THREAD_READY && t->priority != priority)
    {
      list_remove (&t->elem);
      list_push_back (&ready_queues[priority], &t->elem);
    }
  t->priority = priority;
`,
  ),
  mlfqsC(
    "t->priority = priority < PRI_MIN ? PRI_MIN : priority > PRI_MAX ? PRI_MAX : priority;",
    "thread_store_priority (t, priority < PRI_MIN ? PRI_MIN : priority > PRI_MAX ? PRI_MAX : priority);",
  ),
];

/** The highest thread is at the front. A list is sorted again before use, as a donation may have changed its order. */
export const SORTED_QUEUES: readonly Edit[] = [
  threadH("list_less_func thread_ranks_lower;", "list_less_func thread_ranks_higher;"),
  threadC("thread_ranks_lower (const", "thread_ranks_higher (const"),
  threadC("first < second", "first > second"),
  threadC(
    "  list_push_back (&ready_list, &t->elem);\n",
    "  list_insert_ordered (&ready_list, &t->elem, thread_ranks_higher, NULL);\n",
  ),
  threadC(
    "  return list_entry (list_max (&ready_list, thread_ranks_lower, NULL), struct thread, elem);\n",
    `  list_sort (&ready_list, thread_ranks_higher, NULL);
  return list_entry (list_front (&ready_list), struct thread, elem);
`,
  ),
  synchC(
    "list_push_back (&sema->waiters, &cur->elem)",
    "list_insert_ordered (&sema->waiters, &cur->elem, thread_ranks_higher, NULL)",
  ),
  synchC(
    `struct list_elem *chosen = list_max (&sema->waiters, thread_ranks_lower, NULL);
      list_remove (chosen);`,
    `list_sort (&sema->waiters, thread_ranks_higher, NULL);
      struct list_elem *chosen = list_pop_front (&sema->waiters);`,
  ),
];

export const RIGHT_SCHEDULERS: readonly Variant[] = [
  {
    name: "stored donations",
    edits: [...STORED_DONATIONS],
  },
  {
    name: "sorted queues",
    edits: [...SORTED_QUEUES],
  },
  {
    name: "stored donations and sorted queues",
    edits: [...STORED_DONATIONS, ...SORTED_QUEUES],
  },
  {
    name: "a ready list for each priority",
    edits: [...QUEUE_FOR_EACH_PRIORITY],
  },
  {
    name: "the priority field holds a fixed-point number",
    edits: [
      threadC("int highest = t->priority;", "int highest = WHOLE (t->priority);"),
      threadC("thread_mlfqs ? t->priority :", "thread_mlfqs ? WHOLE (t->priority) :"),
      threadC("  thread_current ()->priority = priority;\n", "  thread_current ()->priority = FIXED (priority);\n"),
      threadC("  t->priority = priority;\n", "  t->priority = FIXED (priority);\n"),
      mlfqsC(
        "priority < PRI_MIN ? PRI_MIN : priority > PRI_MAX ? PRI_MAX : priority;",
        "FIXED (priority < PRI_MIN ? PRI_MIN : priority > PRI_MAX ? PRI_MAX : priority);",
      ),
    ],
  },
  {
    name: "16 binary places, and priorities rounded to the nearest",
    edits: [fixedPointH("ONE 16384", "ONE 65536"), mlfqsC("- t->recent_cpu / 4)", "- t->recent_cpu / 4 + ONE / 2)")],
  },
  {
    name: "sleepers count down and are on no list",
    edits: [
      timerC(
        `  cur->wake_tick = duration < INT64_MAX - ticks ? ticks + duration : INT64_MAX;
  cur->wait_queue = &sleep_list;
  list_push_back (&sleep_list, &cur->elem);
  thread_block ();
`,
        `  cur->wake_tick = duration;
  thread_block ();
  cur->wake_tick = 0;
`,
      ),
      timerC(
        "static void\nwake_sleepers (void)\n",
        `static void
count_down (struct thread *t, void *aux UNUSED)
{
  if (t->status == THREAD_BLOCKED && t->wake_tick > 0 && --t->wake_tick == 0)
    {
      thread_unblock (t);
      thread_yield_if_outranked ();
    }
}

static void UNUSED
wake_sleepers (void)
`,
      ),
      timerC("  wake_sleepers ();\n", "  thread_foreach (count_down, NULL);\n"),
    ],
  },
];
