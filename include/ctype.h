/* Classes of ASCII characters. */

#ifndef __CTYPE_H
#define __CTYPE_H

/** Returns whether `c` is a letter from a to z. */
int islower (int c);

/** Returns whether `c` is a letter from A to Z. */
int isupper (int c);

/** Returns whether `c` is a letter. */
int isalpha (int c);

/** Returns whether `c` is a digit from 0 to 9. */
int isdigit (int c);

/** Returns whether `c` is a letter or a digit. */
int isalnum (int c);

/** Returns whether `c` is a hexadecimal digit, in either case. */
int isxdigit (int c);

/** Returns whether `c` is a space, tab, newline, carriage return, form feed or vertical tab. */
int isspace (int c);

/** Returns whether `c` is a space or a tab. */
int isblank (int c);

/** Returns whether `c` is a visible character. */
int isgraph (int c);

/** Returns whether `c` is a visible character or a space. */
int isprint (int c);

/** Returns whether `c` is a control character. */
int iscntrl (int c);

/** Returns whether `c` is from 0 to 127. */
int isascii (int c);

/** Returns whether `c` is visible, and neither a letter nor a digit. */
int ispunct (int c);

/** Returns `c` in lower case if it is a letter, and else unchanged. */
int tolower (int c);

/** Returns `c` in upper case if it is a letter, and else unchanged. */
int toupper (int c);

#endif
