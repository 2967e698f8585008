/* Alignment. */

#ifndef __STDALIGN_H
#define __STDALIGN_H

/** Gives an object at least this alignment. */
#define alignas _Alignas
/** The alignment of a type, in bytes. */
#define alignof _Alignof

#endif
