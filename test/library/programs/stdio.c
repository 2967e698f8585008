/* Every conversion, flag and length of printf, and the other output calls, as Pintos prints them. */

#include <inttypes.h>
#include <stdio.h>

static void
print_twice (const char *format, ...)
{
  char buffer[8];
  va_list args, again;
  va_start (args, format);
  va_copy (again, args);
  int length = vsnprintf (buffer, sizeof buffer, format, args);
  ASSERT (vprintf (format, again) == length);
  printf ("|%s|%d\n", buffer, length);
  va_end (again);
  va_end (args);
}

int
main (void)
{
  printf ("%d %i %u %o %x %X %c %s %%\n", -5, 6, -1, 8, 255, 255, 'a', "text");
  printf ("[%5d] [%-5d] [%05d] [%-05d] [%+d] [% d] [%+ d] [%+u]\n", 42, 42, -42, 42, 42, 42, 42, 42);
  printf ("[%.3d] [%06.3d] [%.0d] [%.d] [%+.0d]\n", 7, -7, 0, 0, 0);
  printf ("[%#x] [%#X] [%#x] [%#08x] [%#o] [%#o] [%#.0o] [%#.4o]\n", 171, 171, 0, 171, 8, 0, 0, 8);
  printf ("[%'d] [%'d] [%'x] [%'o] [%'.7d] [%'010d]\n", -1234567, 123, 0x12345, 012345, 1234, 1234);
  printf ("[%*d] [%*d] [%0*d] [%.*d] [%.*d]\n", 4, 1, -4, 1, -4, 1, 3, 1, -3, 1);
  printf ("%hhd %hhu %hd %hx %ld %zu %zd %td %tx\n", 200, -1, 70000, -1, -1L, -1, -1, -2, -2);
  printf ("%lld %llu %jx %" PRId64 " %d\n", INT64_MIN, UINT64_MAX, (uintmax_t) 1 << 40, (int64_t) -3, 9);
  printf ("[%p] [%p] [%-12p] [%012p]\n", (void *) 0xc0001234, NULL, (void *) 16, (void *) 16);
  printf ("[%6s] [%-6s] [%.2s] [%06s] [%s] [%.3s] [%3c]\n", "abc", "abc", "abc", "abc", (char *) 0, (char *) 0, 'x');
  printf ("%f %n %q %5% %d\n", 1);
  printf ("%.70d\n", 1);

  /* An int64_t fills two slots, so a second %d gets its upper half. */
  printf ("%d %d\n", (int64_t) 5);

  char unterminated[2] = { 'o', 'k' };
  print_twice ("%.2s %d", unterminated, 1234567);
  ASSERT (snprintf (NULL, 0, "%1000d", 1) == 1000);

  ASSERT (putchar ('!') == '!');
  putbuf ("abc", 2);
  ASSERT (puts ("") == 0);

  hex_dump (0x1005, "Pintos\n\xff has pages", 18, true);
  hex_dump (0, "ab", 2, false);

  uint64_t sizes[] = { 0, 1, 1023, 1024, 5 << 20, (uint64_t) 3 << 30, (uint64_t) 1 << 52 };
  for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++)
    {
      print_human_readable_size (sizes[i]);
      putchar ('\n');
    }
  return 0;
}
