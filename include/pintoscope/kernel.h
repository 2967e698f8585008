/* What the bundled C library asks of the kernel. Programs have no use for it. */

#ifndef __PINTOSCOPE_KERNEL_H
#define __PINTOSCOPE_KERNEL_H

#include <debug.h>
#include <list.h>

/** Returns the list of all live threads, linked by `allelem`. Interrupts must be off. */
struct list *__all_threads (void);

/** Ends the run if `elem`, about to be inserted ahead of `before`, is still on a list. */
void __check_insert (struct list_elem *before, struct list_elem *elem);

/** Ends the run with `sentence` as the fault, cited at the program's call into the library. */
void __precondition_failed (const char *sentence) NO_RETURN;

/** Ends the run because `list` was never initialised or is corrupt. */
void __bad_list (struct list *list) NO_RETURN;

/** Ends the run with `SENTENCE` as the fault unless `CONDITION` holds. */
#define __REQUIRE(CONDITION, SENTENCE) ((CONDITION) ? (void) 0 : __precondition_failed (SENTENCE))

/** Ends the run unless the head and the tail of `LIST` are linked as `list_init` leaves them. */
#define __REQUIRE_LIST(LIST) \
  ((LIST)->head.next && (LIST)->tail.prev && !(LIST)->head.prev && !(LIST)->tail.next ? (void) 0 : __bad_list (LIST))

#endif
