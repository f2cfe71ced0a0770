// Source lines around a place, with the name there underlined.
import { clipStart, type Line, muted, plain, span, strong, widthOf } from './line.js';
import type { Style } from './theme.js';

export interface Mark {
  readonly line: number;
  readonly column: number;
  readonly length: number;
}

const KEYWORDS =
  'abstract as async await base bool break byte case catch char class const continue decimal default delegate do ' +
  'double else enum event false finally float for foreach get if in init int interface internal is long namespace ' +
  'new null object operator out override params partial private protected public readonly record ref return sealed ' +
  'set static string struct switch this throw true try typeof using var virtual void where while';
/** Highlighting each line by itself is enough to make a frame easy to scan. */
const TOKENS = new RegExp(String.raw`(//.*)|("(?:\\.|[^"\\])*")|\b(?:${KEYWORDS.replaceAll(' ', '|')})\b`, 'g');
/** Of a very long line, only this many characters on each side of the mark are looked at. */
const REACH = 400;

/** `height` lines at most, of which one points at the mark. */
export function codeFrame(source: readonly string[], mark: Mark, width: number, height: number): Line[] {
  if (mark.line < 1 || mark.line > source.length) return [];
  const context = Math.max(0, height - 2);
  const last = Math.min(source.length, Math.max(mark.line + Math.floor(context / 2), context + 1));
  const first = Math.max(1, last - context);
  const digits = String(last).length;
  const gutter = (number: number | '') => {
    const text = String(number).padStart(digits);
    return [number === mark.line ? strong(text) : muted(text), muted(' │ ')];
  };

  const indent = Math.min(Math.max(0, mark.column - 1), sharedIndent(source.slice(first - 1, last)));
  const shifted = { ...mark, column: mark.column - indent };
  const frame: Line[] = [];
  for (let number = first; number <= last; number++) {
    const text = source[number - 1].slice(indent);
    const rows = number === mark.line ? markedLine(text, shifted, width - digits - 3) : [highlighted(text)];
    frame.push(...rows.map((row, index) => [...gutter(index === 0 ? number : ''), ...row]));
  }
  return frame;
}

export function highlighted(code: string): Line {
  const text = code.slice(0, REACH).replaceAll('\t', '    ');
  const line = [];
  let end = 0;
  for (const match of text.matchAll(TOKENS)) {
    const style: Style = match[1] ? 'muted' : match[2] ? 'good' : 'keyword';
    line.push(plain(text.slice(end, match.index)), span(style, match[0]));
    end = match.index + match[0].length;
  }
  return [...line, plain(text.slice(end))];
}

function sharedIndent(lines: readonly string[]): number {
  return Math.min(...lines.map((line) => line.search(/\S/)).filter((indent) => indent >= 0));
}

function markedLine(text: string, { column, length }: Mark, width: number): Line[] {
  const start = column - 1;
  const name = span('culprit', text.slice(start, start + Math.min(length, REACH)).replaceAll('\t', '    '));
  const nameWidth = Math.max(1, widthOf([name]));
  // A name far to the right is brought into view.
  const room = Math.max(Math.floor(width / 3), width - nameWidth - 12);
  const before = clipStart(highlighted(text.slice(Math.max(0, start - REACH), start)), room);
  const pointer = [plain(' '.repeat(widthOf(before))), span('error', '^'.repeat(nameWidth))];
  return [[...before, name, ...highlighted(text.slice(start + length))], pointer];
}
