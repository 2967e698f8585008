#include <list.h>
#include <string.h>
#include "tests/threads/tests.h"
#include "threads/malloc.h"
#include "threads/signal.h"
#include "threads/synch.h"
#include "threads/thread.h"

#define DOUBLE(X) (2 * (X))

enum colour { RED, GREEN };
struct point { int x, y; };
struct job { int id; struct list_elem elem; };
struct flags { unsigned low : 3; int high : 5; union { int whole; unsigned char bytes[4]; }; };

static struct lock lock;
static struct list jobs;
static struct job first = { 1 };
static int squares[1000];
static int calls;

static void
waiter (void *aux UNUSED)
{
  lock_acquire (&lock); // acquire
  lock_release (&lock);
}

static int
count_call (int by)
{
  return calls += by;
}

static struct point
mirror (struct point point)
{
  return (struct point) { point.y, point.x };
}

static int
forever (void)
{
  for (;;)
    continue;
}

void
test_values (void)
{
  sigset_t set = 1 << SIG_CHLD | 1 << SIG_USER;
  struct thread *self = thread_current ();
  enum colour colour = GREEN;
  const char *greeting = "hello, \"world\"\n";
  char name[8] = "pintos";
  bool is_set = true;
  int64_t big = -5000000000;
  struct point point = { 3, 4 }, *pointer = &point;
  struct flags flags = { 5, -3, { 0x01020304 } };
  int (*function) (int) = count_call;
  int length = 3;
  int sized[length];
  struct job *second = malloc (sizeof *second);

  for (int i = 0; i < 1000; i++)
    squares[i] = sized[i % length] = i * i;
  second->id = 2;
  list_init (&jobs);
  list_push_back (&jobs, &first.elem);
  list_push_back (&jobs, &second->elem);
  lock_init (&lock);
  lock_acquire (&lock);
  tid_t child = thread_create ("waiter", PRI_DEFAULT, waiter, NULL);
  thread_yield ();
  msg ("%s %d %d %d", name, point.x, flags.high, calls); // look
  lock_release (&lock); // release
  thread_yield ();
  if (calls < 0)
    msg ("%d", forever () + mirror (point).x);
}
