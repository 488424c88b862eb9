import type { AnyNode } from 'acorn';
import { CALL, TRACE } from '../../evaluate/trace/hooks';
import type { Edits } from '../edits';
import { enclosingFunction, type Visit } from '../tree';
import { findReaders, type Readers } from './variables';

/** Deeper than any tree that the parser can build. */
const DEEPEST = 1e6;

/** What the rules for statements and for functions share, in one file. */
export class Instrumenter {
  readonly readers: Readers;

  constructor(
    visits: Visit[],
    readonly edits: Edits,
    readonly file: number,
    private readonly shownLines: readonly number[],
  ) {
    this.readers = findReaders(visits, (node) => this.isShown(node));
  }

  /** The line as the learner sees it, or 0 if it is hidden. */
  lineAt(position: number): number {
    return this.shownLines[this.edits.locate(position).line - 1] ?? 0;
  }

  isShown(node: AnyNode): boolean {
    return this.lineAt(node.start) > 0;
  }

  /** An expression for the `Call` that this code runs in. */
  callOf(visit: Visit): string {
    return enclosingFunction(visit) ? CALL : `${TRACE}.top(${this.file})`;
  }

  /** An expression that takes a step at a node's line, and is undefined. It shows the variables that `scope` sees. */
  step(node: AnyNode, scope: Visit): string {
    const line = this.lineAt(node.start);
    return `${TRACE}.at(${this.callOf(scope)},${line},${line ? this.readers.at(scope) : '[]'})`;
  }

  /**
   * Adds code outside all that the compiler's other passes add at that position, which is at depth 1 or more,
   * but after the file's prelude, which is at depth 0.
   */
  prefix(position: number, depth: number, code: string): void {
    this.edits.insert(position, (depth + 1) / DEEPEST, code);
  }

  /** Adds code after all else at the position of a closing brace. */
  suffix(position: number, code: string): void {
    this.edits.insert(position, DEEPEST, code);
  }
}
