/** Random integer C programs without undefined behaviour. Each prints its variables on one line. */

import type { DataModel } from "../../src/c/data-model";
import { Choices } from "./choices";
import { Expressions, integersOf, type Cell, type Integer } from "./expressions";

interface Struct {
  readonly name: string;
  readonly definition: string;
  readonly members: readonly Cell[];
  readonly initializer: (value: () => string) => string;
}

type Type = Integer | Struct;

interface Signature {
  readonly name: string;
  readonly result: Type;
  readonly parameters: readonly Type[];
}

interface Scope {
  readonly cells: readonly Cell[];
  readonly structs: readonly { readonly text: string; readonly type: Struct }[];
  readonly result: Type | undefined;
  readonly inLoop: boolean;
  readonly depth: number;
}

const EMPTY: Scope = { cells: [], structs: [], result: undefined, inLoop: false, depth: 0 };

/** Defines `void program<seed> (void)`. Programs of different seeds can share a file, after one `PRELUDE`. */
export function generate(seed: number, model: DataModel): string {
  return new Generator(seed, integersOf(model)).program();
}

function isStruct(type: Type): type is Struct {
  return "members" in type;
}

class Generator {
  private readonly choices: Choices;
  private readonly structs: Struct[] = [];
  private readonly functions: Signature[] = [];
  private readonly distances: Cell[] = [];
  private names = 0;

  constructor(
    private readonly seed: number,
    private readonly integers: readonly Integer[],
  ) {
    this.choices = new Choices(seed);
  }

  program(): string {
    const { choices } = this;
    choices.some(1, 2, () => this.structs.push(this.struct()));
    const [globals, scope] = this.declare(EMPTY, 5, 8, true);
    const functions = choices.some(1, 3, () => this.function(scope));
    const sizes = this.structs.map(({ name }) => `SHOW (sizeof (${name}));`);
    const calls = this.functions.map((callee) => this.call(scope, callee));
    const body = [
      this.block(scope),
      ...calls,
      ...sizes,
      ...this.show([...scope.cells, ...this.distances]),
      'printf ("\\n");',
    ];
    const entry = `void program${this.seed} (void) {\n${body.join("\n")}\n}\n`;
    return [...this.structs.map(({ definition }) => definition), ...globals, ...functions, entry].join("\n");
  }

  private name(prefix: string): string {
    return `${prefix}${this.seed}_${this.names++}`;
  }

  private type(): Type {
    return this.choices.pick<Type>(this.choices.oneIn(4) ? this.structs : this.integers);
  }

  private struct(): Struct {
    const { choices } = this;
    const fields = choices.some(2, 6, (index) => {
      const type = choices.pick(this.integers);
      const width = choices.oneIn(2) ? choices.between(1, type.bits) : undefined;
      const length = width === undefined && choices.oneIn(4) ? choices.between(2, 3) : undefined;
      const cell: Cell = {
        text: (at) => `m${index}${length ? `[${at(length)}]` : ""}`,
        type,
        isBitField: width !== undefined,
      };
      return { cell, length, text: `${type.name} m${index}${width ? ` : ${width}` : length ? `[${length}]` : ""};` };
    });
    const name = `struct ${this.name("s")}`;
    const packing = choices.oneIn(4) ? "__attribute__ ((packed))" : "";
    return {
      name,
      definition: `${name} { ${fields.map(({ text }) => text).join(" ")} } ${packing};`,
      members: fields.map(({ cell }) => cell),
      initializer: (value) => {
        const given = fields.slice(0, choices.between(1, fields.length));
        return `{ ${given.map(({ length }) => (length ? `{ [1] = ${value()} }` : value())).join(", ")} }`;
      },
    };
  }

  private withObject(scope: Scope, text: Cell["text"], type: Type): Scope {
    if (!isStruct(type)) return { ...scope, cells: [...scope.cells, { text, type }] };
    const members = type.members.map((cell): Cell => ({ ...cell, text: (at) => `${text(at)}.${cell.text(at)}` }));
    const whole = { text: text((length) => `${length - 1}`), type };
    return { ...scope, cells: [...scope.cells, ...members], structs: [...scope.structs, whole] };
  }

  /** Scalars, structs, arrays of them, and pointers into those arrays. */
  private declare(outer: Scope, fewest: number, most: number, isStatic: boolean): [string[], Scope] {
    const { choices } = this;
    let scope = outer;
    const lines = choices.some(fewest, most, () => {
      const expressions = new Expressions(choices, scope.cells);
      const scalar = () => (isStatic ? expressions.constant() : expressions.any(2));
      const type = this.type();
      const value = () => (isStruct(type) ? type.initializer(scalar) : scalar());
      const name = this.name("v");
      if (!choices.oneIn(3)) {
        scope = this.withObject(scope, () => name, type);
        return `${type.name} ${name} = ${value()};`;
      }
      const length = choices.between(2, 4);
      const values = choices.some(1, length, value).join(", ");
      scope = this.withObject(scope, (at) => `${name}[${at(length)}]`, type);
      scope = this.withObject(scope, (at) => `(*(${name}_end - 1 - ${at(length)}))`, type);
      const distance: Cell = { text: (at) => `(${name}_end - &${name}[${at(length)}])`, type: this.integers[0]! };
      this.distances.push(...(isStatic ? [distance] : []));
      return `${type.name} ${name}[${length}] = { ${values} }, *${name}_end = &${name}[${length}];`;
    });
    return [lines, scope];
  }

  private function(globals: Scope): string {
    const signature = {
      name: this.name("f"),
      result: this.type(),
      parameters: this.choices.some(1, 4, () => this.type()),
    };
    let scope: Scope = { ...globals, result: signature.result };
    const parameters = signature.parameters.map((type, index) => {
      scope = this.withObject(scope, () => `p${index}`, type);
      return `${type.name} p${index}`;
    });
    const body = `${this.block(scope)}\nreturn ${this.value(scope, signature.result)};`;
    this.functions.push(signature);
    return `static ${signature.result.name} ${signature.name} (${parameters.join(", ")}) {\n${body}\n}`;
  }

  private value(scope: Scope, type: Type): string {
    const expressions = new Expressions(this.choices, scope.cells);
    if (!isStruct(type)) return expressions.any();
    const existing = scope.structs.filter((struct) => struct.type === type).map(({ text }) => text);
    const literal = `(${type.name}) ${type.initializer(() => expressions.any(1))}`;
    const one = () => this.choices.pick([...existing, literal]);
    return this.choices.oneIn(3) ? `(${expressions.any(1)} ? ${one()} : ${one()})` : one();
  }

  private show(cells: readonly Cell[]): string[] {
    return cells.flatMap((cell) => {
      const texts = [0, 1, 2, 3].map((index) => cell.text((length) => `${index % length}`));
      return [...new Set(texts)].map((text) => `SHOW (${text});`);
    });
  }

  private block(outer: Scope): string {
    const [lines, scope] = this.declare({ ...outer, depth: outer.depth + 1 }, 0, 2, false);
    const statements = this.choices.some(2, scope.depth === 1 ? 7 : 3, () => this.statement(scope));
    const shown = scope.cells.slice(outer.cells.length, outer.cells.length + 2);
    return `{\n${[...lines, ...statements, ...this.show(shown)].join("\n")}\n}`;
  }

  private statement(scope: Scope): string {
    const { choices } = this;
    const expressions = new Expressions(choices, scope.cells);
    if (scope.depth < 3 && choices.oneIn(3)) return this.control(scope, expressions);
    const struct = scope.structs.length > 0 && choices.oneIn(8) ? choices.pick(scope.structs) : undefined;
    if (struct) return `${struct.text} = ${this.value(scope, struct.type)};`;
    if (this.functions.length > 0 && !scope.inLoop && choices.oneIn(6))
      return this.call(scope, choices.pick(this.functions));
    if (scope.inLoop && choices.oneIn(6)) return `if (${expressions.any(2)}) ${choices.pick(["break", "continue"])};`;
    if (scope.result && choices.oneIn(20))
      return `if (${expressions.any(2)}) return ${this.value(scope, scope.result)};`;
    const change = this.change(expressions);
    return choices.oneIn(3) ? `SHOW (${change});` : `${change};`;
  }

  private change(expressions: Expressions): string {
    const { choices } = this;
    const cell = choices.pick(expressions.cells);
    const target = expressions.lvalue(cell);
    const { bits, signed } = cell.type;
    const value = expressions.any();
    const step = choices.pick(["++", "--"]);
    return choices.either(
      () => `${target} = ${value}`,
      () => `${target} ${choices.pick(["&=", "|=", "^="])} ${value}`,
      () => `${target} ${choices.pick(["+=", "-=", "*="])} (unsigned ${bits > 32 ? "long long" : ""}) ${value}`,
      () => `${target} ${choices.pick(["/=", "%="])} (${value} & 0x7fff) + 1`,
      () => `${target} ${signed || cell.isBitField ? ">>=" : choices.pick(["<<=", ">>="])} ${value} & 15`,
      () => (signed && bits >= 32 ? `${target} = ${value}` : choices.pick([`${step}${target}`, `${target}${step}`])),
    );
  }

  /** The result goes to a variable of its own, because the callee may change what another target depends on. */
  private call(scope: Scope, { name, result, parameters }: Signature): string {
    const args = parameters.map((type) => this.value(scope, type)).join(", ");
    const callee = this.choices.oneIn(3) ? `(0, &${name})` : name;
    const { cells } = this.withObject(EMPTY, () => "result", result);
    return `{ ${result.name} result = ${callee} (${args}); ${this.show(cells).join(" ")} }`;
  }

  private control(scope: Scope, expressions: Expressions): string {
    const { choices } = this;
    const name = this.name("i");
    const rounds = choices.between(1, 5);
    const test = expressions.any(2);
    const loopBody = () => this.block({ ...scope, inLoop: true });
    return choices.either(
      () => `if (${test}) ${this.block(scope)}`,
      () => `if (${test}) ${this.block(scope)} else ${this.block(scope)}`,
      () => `for (int ${name} = 0; ${name} < ${rounds}; ${name}++) ${loopBody()}`,
      () => `{ int ${name} = ${rounds}; while (${name}-- && !${test}) ${loopBody()} }`,
      () => `{ long long ${name} = 0; do ${loopBody()} while (++${name} < ${rounds}); }`,
      () => `if (${test}) goto ${name}; ${this.block(scope)} ${name}: ;`,
      () => `{ int ${name} = 0; ${name}: ${this.block(scope)} if (++${name} < ${rounds}) goto ${name}; }`,
      () => `for (int ${name} = 1; ${name} < 4; ${name}++) { short a[${name}]; a[${name} - 1] = ${test};
             ${loopBody()} SHOW (a[${name} - 1] + sizeof a); }`,
      () => {
        const labels = ["case -2", "case 0", "default", "case 1", "case 3 ... 5"].filter(() => !choices.oneIn(4));
        const arms = labels.map((label) => `${label}: ${this.change(expressions)}; ${choices.pick(["break;", ""])}`);
        return `switch (${test} % 7) {\n${arms.join("\n")}\n}`;
      },
    );
  }
}
