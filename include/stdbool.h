/* Truth values. */

#ifndef __STDBOOL_H
#define __STDBOOL_H

/** The type whose values are 0 and 1. */
#define bool _Bool
/** The value 1. */
#define true 1
/** The value 0. */
#define false 0
/** Says that this header was included. */
#define __bool_true_false_are_defined 1

#endif
