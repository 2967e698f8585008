/* Bits of the x86 flags register. */

#ifndef __THREADS_FLAGS_H
#define __THREADS_FLAGS_H

/** The bit that is always set. */
#define FLAG_MBS 0x00000002
/** The bit that is set while interrupts are on. */
#define FLAG_IF 0x00000200

#endif
