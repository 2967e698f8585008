/** A request's handler, with the check of its arguments. */

import * as z from "zod/mini";
import { InputError } from "../../common/errors";
import type { SessionState } from "../session-state";

/** Returns the response's body. An `InputError` becomes an error response. */
export type Handler = (session: SessionState, args: unknown) => object | void | Promise<object | void>;
export type Handlers = Readonly<Record<string, Handler>>;

/** Some clients send null for what they leave out. */
export function optional<Schema extends z.ZodMiniType>(schema: Schema): z.ZodMiniType<z.output<Schema> | undefined> {
  return z.pipe(
    z.nullish(schema),
    z.transform((value) => value ?? undefined),
  );
}

export const natural = z.int().check(z.gte(0));

export function handler<Shape extends z.core.$ZodShape>(
  shape: Shape,
  handle: (session: SessionState, args: z.output<z.ZodMiniObject<Shape>>) => ReturnType<Handler>,
): Handler {
  const schema = z.object(shape);
  return (session, args) => {
    const parsed = schema.safeParse(args ?? {}, { reportInput: true });
    if (parsed.success) return handle(session, parsed.data);
    throw new InputError(describeIssue(parsed.error.issues[0]));
  };
}

function describeIssue(issue: z.core.$ZodIssue | undefined): string {
  if (!issue || issue.path.length === 0) return "the arguments must be an object";
  const name = `argument '${issue.path.join(".")}'`;
  if (issue.input === undefined) return `${name} is missing`;
  if (issue.code === "invalid_type") return `${name} must be of type ${issue.expected}`;
  return issue.code === "too_small"
    ? `${name} must be at least ${issue.minimum}`
    : `${name} has a value that it cannot take`;
}
