// The little that is used of two packages which come with no types.
declare module 'events' {
  export type Listener = (...values: never[]) => unknown;
  export default class EventEmitter {
    on(name: string, listener: Listener): this;
    once(name: string, listener: Listener): this;
    off(name: string, listener: Listener): this;
    emit(name: string, ...values: unknown[]): boolean;
    listenerCount(name: string): number;
    removeAllListeners(name: string): this;
  }
}

declare module 'path-browserify' {
  const path: {
    resolve(...parts: string[]): string;
    relative(from: string, to: string): string;
    dirname(path: string): string;
    basename(path: string): string;
  };
  export default path;
}
