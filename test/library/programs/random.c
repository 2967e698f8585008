/* The streams of random.h are those that Pintos gives. */

#include <random.h>
#include <stdio.h>

int
main (void)
{
  unsigned char bytes[300];

  printf ("unseeded %lu\n", random_ulong ());
  random_init (0);
  printf ("seed 0   %lu\n", random_ulong ());
  random_init (0x12345678);
  random_bytes (bytes, sizeof bytes);
  hex_dump (288, bytes + 288, 12, false);
  return 0;
}
