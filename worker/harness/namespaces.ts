import type { ModuleMocks } from '../evaluate/types';
import { createJasmineClock } from './clock/jasmine-clock';
import { createJestTimers } from './clock/jest-timers';
import { checkBody, checkTimeout } from './collect';
import type { Members } from './declare';
import type { Assertions } from './expect/types';
import type { Settings } from './runner';
import { strict } from './strict';

export interface Namespaces {
  jasmine: object;
  jest: object;
  vi: object;
  /** Puts real time back. */
  restore(): void;
}

type Commands = Record<string, (...parameters: never[]) => unknown>;

/** Each of `commands` returns the namespace, so that calls can be chained. */
function chainable(name: string, members: Members, commands: Commands): object {
  const namespace = strict(name, members);
  Object.entries(commands).forEach(([key, command]) => {
    members[key] = (...parameters: unknown[]) => {
      Reflect.apply(command, undefined, parameters);
      return namespace;
    };
  });
  return namespace;
}

function moduleCommands(mocks: ModuleMocks, assertions: Assertions): Commands {
  const mock = (specifier: string, factory?: () => unknown, options?: { virtual?: boolean }) =>
    mocks.mock(specifier, factory, assertions.automock, options?.virtual);
  return {
    mock,
    doMock: mock,
    setMock: (specifier: string, exports: unknown) => mock(specifier, () => exports),
    unmock: mocks.unmock,
    dontMock: mocks.unmock,
    resetModules: mocks.resetModules,
    isolateModules(body: () => void) {
      const bringBack = mocks.resetModules();
      try {
        body();
      } finally {
        mocks.resetModules();
        bringBack();
      }
    },
  };
}

function vitestCommands(mocks: ModuleMocks, assertions: Assertions): Commands {
  const stubbed = new Map<string, PropertyDescriptor | undefined>();
  function mock(specifier: string, factory?: unknown): void {
    const make = factory === undefined ? factory : checkBody(factory, `vi.mock("${specifier}")`);
    mocks.mock(specifier, make && (() => make(async () => mocks.requireActual(specifier))), assertions.automock);
  }
  return {
    mock,
    doMock: mock,
    doUnmock: mocks.unmock,
    stubGlobal(name: string, value: unknown) {
      if (!stubbed.has(name)) stubbed.set(name, Object.getOwnPropertyDescriptor(globalThis, name));
      // A `var` or function of a script cannot be redefined, only assigned.
      const defined = Reflect.defineProperty(globalThis, name, { value, writable: true, configurable: true });
      if (!defined) Reflect.set(globalThis, name, value);
    },
    unstubAllGlobals() {
      stubbed.forEach((original, name) => {
        if (original) Object.defineProperty(globalThis, name, original);
        else Reflect.deleteProperty(globalThis, name);
      });
      stubbed.clear();
    },
  };
}

export function createNamespaces(assertions: Assertions, mocks: ModuleMocks, settings: Settings): Namespaces {
  const clock = strict('jasmine.clock()', createJasmineClock());
  const timers = createJestTimers();
  const commands = { ...timers.commands, ...moduleCommands(mocks, assertions) };
  const members = { ...assertions.jest, ...timers.queries };
  const setTimeLimit = (ms: unknown, what: string) => (settings.timeout = checkTimeout(ms, what) || settings.timeout);

  return {
    jasmine: strict('jasmine', {
      ...assertions.jasmine,
      clock: () => clock,
      get DEFAULT_TIMEOUT_INTERVAL() {
        return settings.timeout;
      },
      set DEFAULT_TIMEOUT_INTERVAL(ms) {
        setTimeLimit(ms, 'jasmine.DEFAULT_TIMEOUT_INTERVAL');
      },
    }),
    jest: chainable(
      'jest',
      {
        ...members,
        requireActual: mocks.requireActual,
        requireMock: mocks.requireMock,
        createMockFromModule: (specifier: string) => assertions.automock(mocks.requireActual(specifier)),
      },
      { ...commands, setTimeout: (ms: unknown) => setTimeLimit(ms, 'The value for jest.setTimeout()') },
    ),
    vi: chainable(
      'vi',
      {
        ...members,
        ...timers.vitestQueries,
        hoisted: (factory: () => unknown) => factory(),
        importActual: async (specifier: string) => mocks.requireActual(specifier),
        importMock: async (specifier: string) => mocks.requireMock(specifier),
      },
      { ...commands, ...timers.vitest, ...vitestCommands(mocks, assertions) },
    ),
    restore() {
      timers.commands.useRealTimers();
      clock.uninstall();
    },
  };
}
