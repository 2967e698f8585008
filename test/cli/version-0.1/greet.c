#include <greet.h>
const char *greet (void) { return GREETING; }
