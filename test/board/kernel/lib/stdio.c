/* Formats text: %d, %i, %u, %o, %x, %X, %p, %c and %s, with the flags - 0 # ', a width, a precision and a size. */

#include <stdio.h>
#include <string.h>

struct field
  {
    bool left, zeros, marked, grouped;
    int width, precision;       /* A precision of -1 is none. */
    int longs;
    void (*output) (char, void *);
    void *aux;
  };

static void
repeat (const struct field *field, char c, int count)
{
  while (count-- > 0)
    field->output (c, field->aux);
}

static void
put_field (const struct field *field, const char *prefix, const char *text, int length, int least_length)
{
  int zeros = least_length > length ? least_length - length : 0;
  int spare = field->width - (int) strlen (prefix) - zeros - length;

  repeat (field, ' ', field->left || field->zeros ? 0 : spare);
  while (*prefix != '\0')
    field->output (*prefix++, field->aux);
  repeat (field, '0', field->zeros && !field->left && spare > 0 ? zeros + spare : zeros);
  for (int i = 0; i < length; i++)
    field->output (text[i], field->aux);
  repeat (field, ' ', field->left ? spare : 0);
}

static void
put_number (const struct field *field, const char *prefix, uint64_t value, const char *digits)
{
  char text[28];
  unsigned base = strlen (digits);
  int start = sizeof text;

  for (int count = 0; count == 0 || value != 0; count++, value /= base)
    {
      if (field->grouped && count > 0 && count % 3 == 0)
        text[--start] = ',';
      text[--start] = digits[value % base];
    }
  put_field (field, prefix, text + start, sizeof text - start, field->precision);
}

static int
read_count (const char **format, va_list *args)
{
  int count = 0;

  if (**format == '*')
    {
      ++*format;
      return va_arg (*args, int);
    }
  while (**format >= '0' && **format <= '9')
    count = count * 10 + *(*format)++ - '0';
  return count;
}

/* Reads what stands between the % and the letter, and returns where the letter is. */
static const char *
read_field (const char *format, va_list *args, struct field *field)
{
  field->left = field->zeros = field->marked = field->grouped = false;
  for (; *format == '-' || *format == '0' || *format == '#' || *format == '\''; format++)
    {
      field->left |= *format == '-';
      field->zeros |= *format == '0';
      field->marked |= *format == '#';
      field->grouped |= *format == '\'';
    }
  field->width = read_count (&format, args);
  field->precision = -1;
  if (*format == '.')
    {
      format++;
      field->precision = read_count (&format, args);
    }
  for (field->longs = 0; *format == 'l' || *format == 'j' || *format == 'h' || *format == 'z' || *format == 't'; format++)
    field->longs += *format == 'j' ? 2 : *format == 'l';
  return format;
}

static void
put_argument (const struct field *field, char letter, va_list *args)
{
  if (letter == 'd' || letter == 'i')
    {
      int64_t value = field->longs > 1 ? va_arg (*args, int64_t) : va_arg (*args, int);
      put_number (field, value < 0 ? "-" : "", value < 0 ? -(uint64_t) value : (uint64_t) value, "0123456789");
    }
  else if (letter == 's')
    {
      const char *text = va_arg (*args, const char *);
      int length = 0;
      while (length != field->precision && text[length] != '\0')
        length++;
      put_field (field, "", text, length, 0);
    }
  else if (letter == 'c')
    {
      char c = va_arg (*args, int);
      put_field (field, "", &c, 1, 0);
    }
  else if (strchr ("uoxXp", letter) != NULL)
    {
      uint64_t value = field->longs > 1 ? va_arg (*args, uint64_t) : va_arg (*args, unsigned);
      const char *digits = letter == 'u' ? "0123456789" : letter == 'o' ? "01234567"
                           : letter == 'X' ? "0123456789ABCDEF" : "0123456789abcdef";
      put_number (field, letter == 'p' || (letter == 'x' && field->marked) ? "0x" : "", value, digits);
    }
  else
    field->output (letter, field->aux);
}

void
__vprintf (const char *format, va_list args, void (*output) (char, void *), void *aux)
{
  struct field field;

  field.output = output;
  field.aux = aux;
  for (; *format != '\0'; format++)
    if (*format != '%')
      output (*format, aux);
    else
      {
        format = read_field (format + 1, &args, &field);
        if (*format == '\0')
          return;
        put_argument (&field, *format, &args);
      }
}

struct buffer
  {
    char *text;
    size_t size, length;
  };

static void
append (char c, void *aux)
{
  struct buffer *buffer = aux;

  if (buffer->length < buffer->size)
    buffer->text[buffer->length] = c;
  buffer->length++;
}

int
vsnprintf (char *text, size_t size, const char *format, va_list args)
{
  struct buffer buffer = { text, size, 0 };

  __vprintf (format, args, append, &buffer);
  if (size > 0)
    text[buffer.length < size ? buffer.length : size - 1] = '\0';
  return buffer.length;
}

int
snprintf (char *text, size_t size, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  int length = vsnprintf (text, size, format, args);
  va_end (args);
  return length;
}
