// What each style looks like. No meaning depends on colour alone: there is always a glyph or a word too.
import type { Line } from './line.js';

/** Parameters of the escape sequence that selects a style: without colour, with 16 colours, and with 256. */
type Looks = readonly [string, string, string];

// The 256-colour tones are of middle lightness, so they read on white and on black alike.
const STYLES = {
  plain: ['', '', ''],
  muted: ['2', '2', '38;5;244'],
  strong: ['1', '1', '1'],
  accent: ['1', '1;36', '1;38;5;32'],
  frame: ['', '36', '38;5;32'],
  error: ['1', '31', '38;5;167'],
  warning: ['', '33', '38;5;136'],
  unknown: ['', '35', '38;5;134'],
  good: ['', '32', '38;5;29'],
  symbol: ['', '36', '38;5;31'],
  keyword: ['', '35', '38;5;98'],
  culprit: ['1;4', '1;4;31', '1;4;38;5;167'],
  badge: ['1', '1;37;41', '1;38;5;231;48;5;124'],
  selected: ['7', '7', '38;5;231;48;5;25'],
} satisfies Record<string, Looks>;

export type Style = keyof typeof STYLES;
type Palette = 'none' | 'basic' | 'rich';

const LOOK_OF: Record<Palette, number> = { none: 0, basic: 1, rich: 2 };

/** `colorDepth` is in bits, as a terminal stream reports it. */
export function choosePalette(colorDepth: number, environment: NodeJS.ProcessEnv): Palette {
  if (environment.NO_COLOR || colorDepth < 4) return 'none';
  // Node takes tmux and screen for 16-colour terminals, whatever their name says.
  return colorDepth >= 8 || environment.TERM?.includes('256color') ? 'rich' : 'basic';
}

export function paintLine(line: Line, palette: Palette): string {
  let painted = '';
  for (const { text, style } of line) {
    const look = STYLES[style][LOOK_OF[palette]];
    painted += look && text ? `\x1b[${look}m${text}\x1b[0m` : text;
  }
  return painted;
}
