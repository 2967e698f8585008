#define GREETING "hello"
const char *greet (void);
