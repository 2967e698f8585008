/* Two threads take turns through a pair of semaphores. */

#include <stdio.h>
#include "threads/synch.h"
#include "threads/thread.h"

#define ROUNDS 10

struct rally
  {
    struct semaphore ping;
    struct semaphore pong;
  };

static void
answer (void *aux)
{
  struct rally *rally = aux;
  for (int round = 0; round < ROUNDS; round++)
    {
      sema_down (&rally->ping);
      sema_up (&rally->pong);
    }
}

void
sema_self_test (void)
{
  struct rally rally;
  sema_init (&rally.ping, 0);
  sema_init (&rally.pong, 0);

  printf ("Testing semaphores...");
  thread_create ("sema-test", PRI_DEFAULT, answer, &rally);
  for (int round = 0; round < ROUNDS; round++)
    {
      sema_up (&rally.ping);
      sema_down (&rally.pong);
    }
  printf ("done.\n");
}
