/* Turning the machine off. */

#ifndef __DEVICES_SHUTDOWN_H
#define __DEVICES_SHUTDOWN_H

#include <debug.h>

/** Ends the run at once, whatever threads are alive. */
void shutdown_power_off (void) NO_RETURN;

#endif
