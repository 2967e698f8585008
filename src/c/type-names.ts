import type { CType, FunctionType } from "./types";

/** A type as C spells it, by its typedef name where it has one. With `name`, the declaration of that name. */
export function typeName(type: CType, name = ""): string {
  const qualifiers = [type.isConst && "const", type.isVolatile && "volatile"];
  if (type.alias !== undefined) return words(...qualifiers, type.alias, name);
  switch (type.kind) {
    case "void":
      return words(...qualifiers, "void", name);
    case "integer":
      if (type.floating) return words(...qualifiers, type.floating, name);
      if (type.enumeration) return words(...qualifiers, "enum", type.enumeration.tag ?? "<anonymous>", name);
      if (type.rank === "bool") return words(...qualifiers, "_Bool", name);
      if (!type.signed) return words(...qualifiers, "unsigned", type.rank, name);
      return words(...qualifiers, type.rank === "char" && !type.plain && "signed", type.rank, name);
    case "record":
      return words(...qualifiers, type.record.keyword, type.record.tag ?? "<anonymous>", name);
    case "pointer": {
      const { target } = type;
      const pointer = `*${words(...qualifiers, name)}`;
      const needsParentheses = target.alias === undefined && (target.kind === "array" || target.kind === "function");
      return typeName(target, needsParentheses ? `(${pointer})` : pointer);
    }
    case "array":
      return typeName(type.element, `${name}[${type.length ?? (type.sizeVariable ? "*" : "")}]`);
    case "function":
      return typeName(type.result, `${name}(${parameterNames(type)})`);
  }
}

function parameterNames({ parameters, variadic }: FunctionType): string {
  if (!parameters) return "";
  return [...parameters.map((parameter) => typeName(parameter)), ...(variadic ? ["..."] : [])].join(", ") || "void";
}

function words(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(" ");
}
