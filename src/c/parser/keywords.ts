function words(text: string): ReadonlySet<string> {
  return new Set(text.split(" "));
}

/** gcc's other spellings. The parser sees only the plain ones. */
export const ALTERNATE_KEYWORDS: ReadonlyMap<string, string> = new Map([
  ...["asm", "const", "inline", "restrict", "signed", "typeof", "volatile"].flatMap((word) => [
    [`__${word}`, word] as const,
    [`__${word}__`, word] as const,
  ]),
  ["__attribute", "__attribute__"],
  ["__alignof", "__alignof__"],
]);

export const STORAGE_CLASSES = words("typedef extern static auto register");
export const BASIC_TYPES = words("void _Bool char short int long signed unsigned float double");
export const FLOATING_TYPES = words("_Complex _Imaginary __float128 _Float32 _Float64 _Float128");
export const UNSUPPORTED_SPECIFIERS = words("_Atomic _Thread_local __thread __int128");

/** The keywords that can begin a declaration. */
export const SPECIFIERS: ReadonlySet<string> = new Set([
  ...STORAGE_CLASSES,
  ...BASIC_TYPES,
  ...FLOATING_TYPES,
  ...UNSUPPORTED_SPECIFIERS,
  ...words("const volatile restrict inline _Noreturn _Alignas struct union enum typeof"),
  ...words("__attribute__ __auto_type __builtin_va_list"),
]);

export const KEYWORDS: ReadonlySet<string> = new Set([
  ...SPECIFIERS,
  ...words("if else while do for switch case default break continue goto return asm"),
  ...words("sizeof _Alignof __alignof__ _Generic _Static_assert __extension__"),
]);
