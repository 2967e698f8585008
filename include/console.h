/* The console needs no setting up here. Its output calls are in stdio.h. */

#ifndef __CONSOLE_H
#define __CONSOLE_H

#include <stddef.h>

#endif
