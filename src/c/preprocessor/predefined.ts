/** The macros that `gcc -ffreestanding` defines by itself. They are made when they are first used. */

import type { DataModel, DataModelName } from "../data-model";
import type { Reporter } from "../reporter";
import type { Macro } from "./macros";
import { scanText } from "./scanner";
import type { Token } from "./token";

const PREDEFINED: ReadonlyMap<string, string> = new Map(
  Object.entries({
    // Fixed, so that a run does not depend on when it is made.
    __DATE__: '"Jan  1 1970"',
    __TIME__: '"00:00:00"',
    __TIMESTAMP__: '"Thu Jan  1 00:00:00 1970"',
    __PINTOSCOPE__: "1",
    __STDC__: "1",
    __STDC_VERSION__: "201112L",
    __STDC_HOSTED__: "0",
    __STDC_NO_ATOMICS__: "1",
    __STDC_NO_COMPLEX__: "1",
    __STDC_NO_THREADS__: "1",
    __STDC_UTF_16__: "1",
    __STDC_UTF_32__: "1",
    __GNUC__: "12",
    __GNUC_MINOR__: "2",
    __GNUC_PATCHLEVEL__: "0",
    __GNUC_STDC_INLINE__: "1",
    __VERSION__: '"12.2.0"',
    __ELF__: "1",
    __ORDER_LITTLE_ENDIAN__: "1234",
    __ORDER_BIG_ENDIAN__: "4321",
    __BYTE_ORDER__: "1234",
    __BIGGEST_ALIGNMENT__: "16",
    __CHAR_BIT__: "8",
    __SCHAR_MAX__: "0x7f",
    __SHRT_MAX__: "0x7fff",
    __INT_MAX__: "0x7fffffff",
    __LONG_LONG_MAX__: "0x7fffffffffffffffLL",
    __SIZEOF_SHORT__: "2",
    __SIZEOF_INT__: "4",
    __SIZEOF_LONG_LONG__: "8",
    __SIZEOF_WCHAR_T__: "4",
    __WINT_TYPE__: "unsigned int",
    __CHAR16_TYPE__: "short unsigned int",
    __CHAR32_TYPE__: "unsigned int",
    __INT8_TYPE__: "signed char",
    __INT16_TYPE__: "short int",
    __INT32_TYPE__: "int",
    __UINT8_TYPE__: "unsigned char",
    __UINT16_TYPE__: "short unsigned int",
    __UINT32_TYPE__: "unsigned int",
  }),
);

const BY_MODEL: Readonly<Record<DataModelName, Readonly<Record<string, string>>>> = {
  ilp32: {
    __i386: "1",
    __i386__: "1",
    __i686__: "1",
    _ILP32: "1",
    __ILP32__: "1",
    __LONG_MAX__: "0x7fffffffL",
    __WCHAR_MAX__: "0x7fffffffL",
    __SIZE_MAX__: "0xffffffffU",
    __PTRDIFF_MAX__: "0x7fffffff",
    __SIZEOF_LONG__: "4",
    __SIZEOF_POINTER__: "4",
    __SIZEOF_SIZE_T__: "4",
    __SIZEOF_PTRDIFF_T__: "4",
    __SIZE_TYPE__: "unsigned int",
    __PTRDIFF_TYPE__: "int",
    __WCHAR_TYPE__: "long int",
    __INT64_TYPE__: "long long int",
    __UINT64_TYPE__: "long long unsigned int",
    __INTPTR_TYPE__: "int",
    __UINTPTR_TYPE__: "unsigned int",
    __INTMAX_TYPE__: "long long int",
    __UINTMAX_TYPE__: "long long unsigned int",
  },
  lp64: {
    __x86_64: "1",
    __x86_64__: "1",
    __amd64: "1",
    __amd64__: "1",
    _LP64: "1",
    __LP64__: "1",
    __LONG_MAX__: "0x7fffffffffffffffL",
    __WCHAR_MAX__: "0x7fffffff",
    __SIZE_MAX__: "0xffffffffffffffffUL",
    __PTRDIFF_MAX__: "0x7fffffffffffffffL",
    __SIZEOF_LONG__: "8",
    __SIZEOF_POINTER__: "8",
    __SIZEOF_SIZE_T__: "8",
    __SIZEOF_PTRDIFF_T__: "8",
    __SIZE_TYPE__: "long unsigned int",
    __PTRDIFF_TYPE__: "long int",
    __WCHAR_TYPE__: "int",
    __INT64_TYPE__: "long int",
    __UINT64_TYPE__: "long unsigned int",
    __INTPTR_TYPE__: "long int",
    __UINTPTR_TYPE__: "long unsigned int",
    __INTMAX_TYPE__: "long int",
    __UINTMAX_TYPE__: "long unsigned int",
  },
};

export function predefinedMacro(name: Token, reporter: Reporter, model: DataModel): Macro | undefined {
  const own = BY_MODEL[model.name];
  const text = Object.hasOwn(own, name.text) ? own[name.text] : PREDEFINED.get(name.text);
  return text === undefined ? undefined : macroFromText(name, text, reporter);
}

export function macroFromText(name: Token, text: string, reporter: Reporter): Macro {
  return { place: name, parameters: undefined, variadic: false, body: scanText("<built-in>", text, reporter) };
}
