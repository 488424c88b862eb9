import { warn } from '../../exercise/rules';
import { VERSIONS, type Call, type Version } from './versions';

type ApiObject = Record<string, ((...args: string[]) => unknown) | undefined>;

/** Looks for a global in this window, then in the windows above it, then in its opener and those above that. */
export function findAbove<Value>(
  name: string | symbol,
  accept: (value: Value) => unknown = Boolean,
): Value | undefined {
  const chain = (view: Window | null): Window[] =>
    view ? [view, ...(view.parent === view ? [] : chain(view.parent))] : [];
  for (const view of [...chain(window), ...chain(top?.opener as Window | null)]) {
    try {
      const value = Reflect.get(view, name) as Value | undefined;
      if (value && accept(value)) return value;
    } catch {
      // A window of another origin cannot be read, but one above it may be.
    }
  }
  return undefined;
}

/** The LMS's API object, with the same method names for both versions. */
export class ScormApi {
  static find(preferred?: string): ScormApi | undefined {
    for (const version of [...VERSIONS.filter(({ name }) => name === preferred), ...VERSIONS]) {
      const api = findAbove<ApiObject>(version.api, (found) => found[version.calls.start]);
      if (api) return new ScormApi(version, api);
    }
    return undefined;
  }

  private constructor(
    readonly version: Version,
    private readonly api: ApiObject,
  ) {}

  get(element: string): string {
    return this.invoke('get', element);
  }

  /** Undefined where the LMS has no value. */
  getNumber(element: string): number | undefined {
    const value = parseFloat(this.get(element));
    return Number.isNaN(value) ? undefined : value;
  }

  set(element: string, value: string | number): boolean {
    return this.call('set', element, String(value));
  }

  /** False, with a warning, if the LMS refuses. */
  call(name: Exclude<Call, 'get' | 'error'>, first = '', ...rest: string[]): boolean {
    if (this.invoke(name, first, ...rest) === 'true') return true;
    warn(`report.scorm: the LMS answered ${this.version.calls[name]}(${first}) with error ${this.invoke('error')}.`);
    return false;
  }

  private invoke(name: Call, ...args: string[]): string {
    return String(this.api[this.version.calls[name]]?.(...args) ?? '');
  }
}
