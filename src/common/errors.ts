/** The user asked for something that cannot be done. The message is one clear sentence for them. */
export class InputError extends Error {}

/** What anything that was thrown says. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** For `catch`, where bad input only means that there is no answer. */
export function ignoreInputError(error: unknown): undefined {
  if (error instanceof InputError) return undefined;
  throw error;
}
