/* tests.c, beside this file, lists test_sums_1 under the name "lone-sum".
   Expected: run and explore take the names that check prints. */
#include "tests/threads/tests.h"

void test_sums_1 (void) { msg ("one"); }
void test_sums_2 (void) { msg ("two"); }
