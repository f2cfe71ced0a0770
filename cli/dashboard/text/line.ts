// Styled text, measured in terminal cells. All text enters through `span`, which escapes control characters.
import stringWidth from 'string-width';
import { printable } from '../../text/escapes.js';
import type { Style } from './theme.js';

export interface Span {
  readonly text: string;
  readonly style: Style;
}

export type Line = readonly Span[];

/** Latin letters and the dashboard's own glyphs take one cell each, and need no look at Unicode's tables. */
const NARROW = /^[ -~¡-¬®-ſ…›→←↑↓─-◐✓✗]*$/;
/** Invisible characters that terminals measure differently. Joiners stay, since emoji and some scripts need them. */
const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u2060-\u2064\ufeff]/g;
const graphemes = new Intl.Segmenter();

export function span(style: Style, text: string): Span {
  return { style, text: NARROW.test(text) ? text : printable(text).replace(INVISIBLE, '·') };
}

export const plain = (text: string) => span('plain', text);
export const muted = (text: string) => span('muted', text);
export const strong = (text: string) => span('strong', text);

function cellsOf(text: string): number {
  return NARROW.test(text) ? text.length : stringWidth(text);
}

export function widthOf(line: Line): number {
  return line.reduce((width, { text }) => width + cellsOf(text), 0);
}

/** At most `width` cells; an ellipsis stands for the end that was cut. */
export function clip(line: Line, width: number): Line {
  if (widthOf(line) <= width) return line;
  if (width <= 0) return [];
  const [kept] = splitAt(line, width - 1);
  return [...kept, span(kept.at(-1)?.style ?? 'plain', '…')];
}

/** Cuts the start instead, since the end of a path says the most. */
export function clipStart(line: Line, width: number): Line {
  const excess = widthOf(line) - width;
  if (excess <= 0) return line;
  if (width <= 0) return [];
  const [, rest] = splitAt(line, excess + 1);
  // A wide character on the cut stays in the rest, and makes it a cell too long.
  return [muted('…'), ...(widthOf(rest) < width ? rest : splitAt(line, excess + 2)[1])];
}

/** Exactly `width` cells. */
export function fit(line: Line, width: number): Line {
  const clipped = clip(line, width);
  return [...clipped, plain(' '.repeat(Math.max(0, width - widthOf(clipped))))];
}

/** `left` and `right` at the two ends of `width` cells. The left one is clipped first. */
export function spread(left: Line, right: Line, width: number): Line {
  if (right.length === 0) return fit(left, width);
  return [...fit(left, width - widthOf(right) - 1), plain(' '), ...right];
}

export function joined(lines: readonly Line[], separator: Span): Line {
  return lines.flatMap((line, index) => (index === 0 ? line : [separator, ...line]));
}

/** Breaks at spaces, and within a word only if it is longer than a line. Later lines are indented by `hang`. */
export function wrap(line: Line, width: number, hang = 0): Line[] {
  const lines: Span[][] = [[]];
  let used = 0;
  const breakLine = () => {
    lines.push([plain(' '.repeat(hang))]);
    used = hang;
  };
  for (const { text, style } of line) {
    for (const word of text.match(/\S+\s*|\s+/g) ?? []) {
      let rest: Line = [{ text: word, style }];
      if (used > hang && used + cellsOf(word.trimEnd()) > width) breakLine();
      while (rest.length > 0 && used + cellsOf(rest[0].text.trimEnd()) > width && width - used > 1) {
        const [head, tail] = splitAt(rest, width - used);
        lines.at(-1)!.push(...head);
        rest = tail;
        breakLine();
      }
      lines.at(-1)!.push(...rest);
      used += widthOf(rest);
    }
  }
  return lines.map((wrapped) => splitAt(wrapped, width)[0]);
}

/** The first `width` cells, and the rest. No character is split. */
function splitAt(line: Line, width: number): [Line, Line] {
  let room = width;
  for (const [index, { text, style }] of line.entries()) {
    const cells = cellsOf(text);
    if (cells > room) {
      const cut = lengthWithin(text, room);
      return [
        [...line.slice(0, index), { text: text.slice(0, cut), style }],
        [{ text: text.slice(cut), style }, ...line.slice(index + 1)],
      ];
    }
    room -= cells;
  }
  return [line, []];
}

function lengthWithin(text: string, cells: number): number {
  if (NARROW.test(text)) return cells;
  let used = 0;
  for (const { segment, index } of graphemes.segment(text)) {
    used += cellsOf(segment);
    if (used > cells) return index;
  }
  return text.length;
}
