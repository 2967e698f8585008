/* Structs without padding. */

#ifndef __PACKED_H
#define __PACKED_H

/** Lays a struct out with no padding between its fields. */
#define PACKED __attribute__ ((packed))

#endif
