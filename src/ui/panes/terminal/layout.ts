import Anser from 'anser';
import { ESCAPES } from '../escapes';

/** A program that never resets its colours would otherwise make each line slower than the last. */
const MOST_CARRIED_CODES = 32;
/** How far the cursor may be moved into empty space. */
const WIDEST_COLUMN = 500;

/** The parameters of the colour and style sequences since the last reset. They hold from one line to the next. */
export type Pen = readonly string[];

/** Colours are text such as `187, 0, 0`, or null for the console's own. */
export interface Style {
  fg: string | null;
  bg: string | null;
  decorations: readonly Anser.DecorationName[];
}

/** A span of text in one style. */
export interface Run {
  text: string;
  style: Style;
}

export interface Layout {
  runs: Run[];
  pen: Pen;
  clearsScreen: boolean;
}

interface Cell {
  character: string;
  style: Style;
}

const PLAIN: Style = { fg: null, bg: null, decorations: [] };
const BLANK: Cell = { character: ' ', style: PLAIN };

function toRuns(cells: Cell[]): Run[] {
  const runs: Run[] = [];
  for (const { character, style } of cells) {
    const last = runs.at(-1);
    if (last?.style === style) last.text += character;
    else runs.push({ text: character, style });
  }
  return runs;
}

/** Writes text as a terminal would. The cursor moves within a line; a sequence that would leave it does nothing. */
export function layOut(text: string, startingPen: Pen): Layout {
  const parser = new Anser();
  let earlierLines: Cell[] = [];
  let line: Cell[] = [];
  let column = 0;
  let pen: Pen = [];
  let style = PLAIN;
  let clearsScreen = false;
  let isAtHome = false;

  function write(plain: string): void {
    for (const character of plain) {
      if (character === '\n') {
        for (const cell of [...line, { character, style }]) earlierLines.push(cell);
        line = [];
        column = 0;
      } else {
        while (line.length < column) line.push(BLANK);
        line[column++] = { character, style };
      }
    }
  }

  function setStyle(codes: string): void {
    pen = /^0*$/.test(codes) ? [] : [...pen.slice(1 - MOST_CARRIED_CODES), codes];
    style = parser.ansiToJson(`\x1b[${codes}m`).at(-1) ?? PLAIN;
  }

  function clearScreen(): void {
    clearsScreen = true;
    earlierLines = [];
    line = [];
    column = 0;
  }

  function erase(mode: number): void {
    if (mode === 0) line.length = Math.min(line.length, column);
    else if (mode === 1) line.fill(BLANK, 0, column + 1);
    else line = [];
  }

  function moveTo(wanted: number): void {
    column = Math.max(0, Math.min(wanted, Math.max(line.length, WIDEST_COLUMN)));
  }

  function obey(sequence: string, parameters = '', letter = ''): void {
    const number = parseInt(parameters) || 0;
    if (sequence === '\r') moveTo(0);
    else if (sequence === '\b') moveTo(column - 1);
    else if (sequence === '\x1bc' || (letter === 'J' && (number >= 2 || isAtHome))) clearScreen();
    else if (letter === 'm' && /^[\d;]*$/.test(parameters)) setStyle(parameters);
    else if (letter === 'K') erase(number);
    else if (letter === 'G') moveTo(number - 1);
    else if (letter === 'C') moveTo(column + (number || 1));
    else if (letter === 'D') moveTo(column - (number || 1));
    // From the top left corner, erasing to the end of the screen erases all of it.
    isAtHome = letter === 'H' && number <= 1;
  }

  startingPen.forEach(setStyle);
  let position = 0;
  for (const { 0: sequence, 1: parameters, 2: letter, index } of text.matchAll(ESCAPES)) {
    write(text.slice(position, index));
    obey(sequence, parameters, letter);
    position = index + sequence.length;
  }
  write(text.slice(position));
  return { runs: toRuns([...earlierLines, ...line]), pen, clearsScreen };
}
