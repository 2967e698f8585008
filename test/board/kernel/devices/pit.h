/* The 8254 interval timer. */

#ifndef DEVICES_PIT_H
#define DEVICES_PIT_H

/* Raises interrupt line 0 this many times a second. */
void pit_start (int frequency);

#endif
