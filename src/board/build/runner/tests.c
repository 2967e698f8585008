/* Takes the place of a tree's tests/threads/tests.c, for a test that the tree does not list.
   It includes no header, because it must compile in every tree. */

int printf (const char *format, ...);
int vprintf (const char *format, __builtin_va_list args);
void debug_panic (const char *file, int line, const char *function, const char *message, ...);

/* The board fills this in with the test that was asked for. */
static struct
{
  const char *name;
  void (*function) (void);
} tests[1];

const char *test_name __attribute__ ((weak));

static void
print_line (const char *label, const char *format, __builtin_va_list args)
{
  printf ("(%s) %s", test_name, label);
  vprintf (format, args);
  printf ("\n");
}

void
msg (const char *format, ...)
{
  __builtin_va_list args;
  __builtin_va_start (args, format);
  print_line ("", format, args);
  __builtin_va_end (args);
}

void
fail (const char *format, ...)
{
  __builtin_va_list args;
  __builtin_va_start (args, format);
  print_line ("FAIL: ", format, args);
  __builtin_va_end (args);
  debug_panic (__FILE__, __LINE__, __func__, "test failed");
}

void
pass (void)
{
  msg ("PASS");
}

void
run_test (const char *name)
{
  test_name = name;
  msg ("begin");
  tests[0].function ();
  msg ("end");
}
