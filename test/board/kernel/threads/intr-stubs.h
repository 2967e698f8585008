/* The entry points of intr-stubs.S, by vector. */

#ifndef THREADS_INTR_STUBS_H
#define THREADS_INTR_STUBS_H

typedef void intr_stub_func (void);
extern intr_stub_func *intr_stubs[256];

#endif
