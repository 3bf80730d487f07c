/** Input that cannot be used. The message gives the cause and a remedy, and is fit to show. */
export class InputError extends Error {
  override name = 'InputError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
