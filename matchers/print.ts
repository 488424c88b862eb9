/** A value as a browser's console shows it inside an object: strings are quoted. Never throws. */
export function print(value: unknown): string {
  try {
    return typeof value === 'object' || typeof value === 'string' ? JSON.stringify(value) : String(value);
  } catch {
    return Object.prototype.toString.call(value);
  }
}
