/** Finds the calls, handlers and constants of the signals assignment in a kernel, under the names that it gives them. */

import type { Unit } from "../../c/tree";
import { InputError } from "../../common/errors";
import { didYouMean } from "../../common/suggest";
import type { CompiledFunction, Program } from "../../machine/program";
import { HANDLER_NAMES, SIGNAL_NAMES, SIGNALS, type Signal } from "../../target/signals";
import { valueIn } from "../build/macros";

/** By the assignment's name: what a function's name may look like in lower case, without its underscores. */
const FUNCTIONS = {
  kill: /^(?:my|thread|sig|signal|sys)?kill(?:thread|signal)?$|^send(?:sig|signal)$/,
  signal: /^(?:my|thread|set|sys)?signal(?:call|func|function)?$/,
  sigemptyset: /^(?:my)?sigemptyset$/,
  sigfillset: /^(?:my)?sigfillset$/,
  sigaddset: /^(?:my)?sigaddset$/,
  sigdelset: /^(?:my)?sigdel(?:ete)?set$/,
  sigprocmask: /^(?:my)?sigprocmask$/,
  setlifetime: /^(?:my|thread)?set(?:max)?life(?:time)?$/,
  CHLD_handler: handler("chi?ld"),
  CPU_handler: handler("cpu"),
  UNBLOCK_handler: handler("un?bl(?:oc)?k"),
  USR_handler: handler("us(?:e?r)?"),
  KILL_handler: handler("kill"),
} as const;

/** The same for constants. */
const CONSTANTS = {
  SIG_CHLD: /^sigchi?ld$/,
  SIG_CPU: /^sigx?cpu$/,
  SIG_UNBLOCK: /^sigun?bl(?:oc)?k\w?$/,
  SIG_USER: /^sigus(?:e?r)?1?$/,
  SIG_KILL: /^sigkill$/,
  SIG_IGN: /^sigign(?:ore)?$/,
  SIG_DFL: /^sig(?:dfl|def(?:ault)?)$/,
  SIG_BLOCK: /^(?:sig|how|mask|sigmask)bl(?:oc)?k$/,
  SIG_SETMASK: /^(?:sig|how|mask)set(?:mask)?$/,
  /** The `how` of `sigprocmask`, which the assignment also calls SIG_UNBLOCK. */
  HOW_UNBLOCK: /^(?:sig|how|mask|sigmask)un?bl(?:oc)?k\w*$/,
} as const;

export type SignalFunction = keyof typeof FUNCTIONS;
export type SignalConstant = keyof typeof CONSTANTS;

export interface SignalNames {
  readonly functions: Partial<Record<SignalFunction, CompiledFunction>>;
  readonly constants: Partial<Record<SignalConstant, { readonly name: string; readonly value: number }>>;
}

function handler(signal: string): RegExp {
  return new RegExp(`^(?:(?:default)?(?:sig)?${signal}(?:default|dfl)?handler?|handler?(?:sig)?${signal})$`);
}

function simplified(name: string): string {
  return name.toLowerCase().replaceAll("_", "");
}

/** `corrections` are the user's, each `NAME=THEIRS`. None if the kernel has neither `kill` nor a handler. */
export function findSignalNames(
  program: Program,
  isKernel: (unit: Unit) => boolean,
  corrections: readonly string[],
): SignalNames | undefined {
  const given = new Map(corrections.map(parseCorrection));
  const candidates = program.functions.filter(({ isLibrary, unit }) => !isLibrary && isKernel(unit));
  const functions: SignalNames["functions"] = {};
  for (const [name, pattern] of Object.entries(FUNCTIONS) as [SignalFunction, RegExp][]) {
    const wanted = given.get(name);
    const exact = candidates.find(({ symbol }) => symbol.name === (wanted ?? name));
    if (wanted !== undefined && !exact)
      throw unknownName(
        name,
        wanted,
        candidates.map(({ symbol }) => symbol.name),
      );
    const found = exact ?? candidates.find(({ symbol }) => pattern.test(simplified(symbol.name)));
    if (found) functions[name] = found;
  }
  const unit = (functions.kill ?? HANDLER_NAMES.map((name) => functions[name]).find(Boolean))?.unit;
  const constants = unit ? findConstants(unit, given) : {};
  return constants.SIG_KILL ? { functions, constants } : undefined;
}

function findConstants(unit: Unit, given: ReadonlyMap<string, string>): SignalNames["constants"] {
  const enumerated = Array.from(unit.scope.names).filter(([, { kind }]) => kind === "constant");
  const names = [...enumerated.map(([name]) => name), ...unit.macros.keys()];
  const groupOf = (name: string | undefined): unknown => {
    const found = unit.scope.names.get(name ?? "");
    const enumerations = [...unit.scope.tags.values(), ...Array.from(unit.scope.names.values(), ({ type }) => type)];
    return (
      found &&
      enumerations
        .map((type) => type.kind === "integer" && type.enumeration)
        .find((each) => each && each.constants.has(name ?? ""))
    );
  };
  const constants: SignalNames["constants"] = {};
  // SIG_UNBLOCK may name a signal, a `how`, or both. The enum of its fellows tells which.
  const find = (name: SignalConstant, fellow?: SignalConstant, avoid?: SignalConstant): void => {
    const wanted = given.get(name);
    if (wanted !== undefined && !names.includes(wanted)) throw unknownName(name, wanted, names);
    const matches = names.filter((each) => CONSTANTS[name].test(simplified(each)));
    const group = fellow && groupOf(constants[fellow]?.name);
    const others = matches.filter((each) => each !== (avoid && constants[avoid]?.name));
    const chosen =
      wanted ??
      matches.find((each) => group && groupOf(each) === group) ??
      others.find((each) => each === name) ??
      others[0] ??
      matches[0];
    const value = chosen === undefined ? undefined : valueIn(unit, chosen);
    if (chosen !== undefined && value !== undefined) constants[name] = { name: chosen, value };
  };
  for (const name of [
    "SIG_KILL",
    "SIG_CHLD",
    "SIG_CPU",
    "SIG_USER",
    "SIG_IGN",
    "SIG_DFL",
    "SIG_BLOCK",
    "SIG_SETMASK",
  ] as const)
    find(name);
  find("SIG_UNBLOCK", "SIG_KILL");
  find("HOW_UNBLOCK", "SIG_BLOCK", "SIG_UNBLOCK");
  const hows = [constants.SIG_BLOCK?.value, constants.SIG_SETMASK?.value];
  const signals = SIGNAL_NAMES.filter((name) => name !== "SIG_UNBLOCK").map((name) => constants[name]?.value);
  // Where macros give both, the one that clashes with its fellows is the other one.
  if (signals.includes(constants.SIG_UNBLOCK?.value) || hows.includes(constants.HOW_UNBLOCK?.value)) {
    if (!given.has("SIG_UNBLOCK") && !given.has("HOW_UNBLOCK") && constants.SIG_UNBLOCK && constants.HOW_UNBLOCK) {
      [constants.SIG_UNBLOCK, constants.HOW_UNBLOCK] = [constants.HOW_UNBLOCK, constants.SIG_UNBLOCK];
    }
  }
  return constants;
}

function parseCorrection(text: string): [name: string, theirs: string] {
  const [, name, theirs] = /^\s*(\w+)\s*=\s*(\w+)\s*$/.exec(text) ?? [];
  if (name === undefined || theirs === undefined)
    throw new InputError(`a signal name is given as NAME=YOURS, such as signal=Signal, not as '${text}'`);
  const known = [...Object.keys(FUNCTIONS), ...Object.keys(CONSTANTS)];
  if (!known.includes(name))
    throw new InputError(`'${name}' is not a name of the signals assignment${didYouMean(name, known)}`);
  return [name, theirs];
}

function unknownName(name: string, wanted: string, known: string[]): InputError {
  return new InputError(`${name}=${wanted}: the kernel has no '${wanted}'${didYouMean(wanted, known)}`);
}

/** The signal that the kernel means by this number. */
export function signalNumbered({ constants }: SignalNames, number: number | undefined): Signal | undefined {
  return SIGNALS.find((signal) => number !== undefined && constants[SIGNAL_NAMES[signal]]?.value === number);
}

/** Each name that is not the assignment's, as `Signal for signal`. */
export function otherSpellings({ functions, constants }: SignalNames): string[] {
  const found = [
    ...Object.entries(functions).map(([name, { symbol }]) => [name, symbol.name]),
    ...Object.entries(constants).map(([name, constant]) => [name, constant.name]),
  ];
  return found
    .filter(([name, theirs]) => theirs !== (name === "HOW_UNBLOCK" ? "SIG_UNBLOCK" : name))
    .map(([name, theirs]) => `${theirs} for ${name}`);
}
