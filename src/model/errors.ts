/** Input that cannot be used. The message gives the cause and a remedy, and is fit to show. */
export class InputError extends Error {
  override name = 'InputError';
}
