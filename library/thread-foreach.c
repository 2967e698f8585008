/* This thread call is C because it calls back into the program. */

#include "pintoscope/kernel.h"
#include "threads/thread.h"

void
thread_foreach (thread_action_func *action, void *aux)
{
  struct list *threads = __all_threads ();
  for (struct list_elem *elem = threads->head.next; elem != &threads->tail; elem = elem->next)
    action (list_entry (elem, struct thread, allelem), aux);
}
