/* Some courses keep their alarm tests apart; they report as thread tests do. */

#ifndef __TESTS_DEVICES_TESTS_H
#define __TESTS_DEVICES_TESTS_H

#include "tests/threads/tests.h"

#endif
