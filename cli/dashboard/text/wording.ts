// Numbers, times, paths and symbols as the dashboard writes them.
import { posix } from 'node:path';
import { displaySymbol, type Phase } from '../../../src/index.js';
import { grouped } from '../../text/counts.js';

const SPARKS = '▁▂▃▄▅▆▇█';

export const PHASE_NAMES: Record<Phase, string> = {
  scan: 'scanning',
  projects: 'evaluating',
  parse: 'parsing',
  bind: 'binding',
  bodies: 'checking',
  store: 'storing',
};

export function duration(ms: number): string {
  if (ms >= 999.5) return `${(ms / 1000).toFixed(1)} s`;
  return `${ms < 9.95 ? ms.toFixed(1) : Math.round(ms)} ms`;
}

/** The time of day rather than an age, which would have to be drawn again while nothing happens. */
export function clock(time: number): string {
  return new Date(time).toTimeString().slice(0, 8);
}

/** On a fixed scale, from 2 ms to a second, so that one slow update does not flatten the others. */
export function sparkline(times: readonly number[]): string {
  const level = (ms: number) => Math.round((Math.log(Math.max(ms, 2) / 2) / Math.log(500)) * (SPARKS.length - 1));
  return times.map((ms) => SPARKS[Math.min(level(ms), SPARKS.length - 1)]).join('');
}

export function fileName(path: string): string {
  return posix.basename(path);
}

/** Such as "Cart.cs +2". */
export function describeFiles(first: string, count: number): string {
  return fileName(first) + (count > 1 ? ` +${grouped(count - 1)}` : '');
}

export function projectName(path: string): string {
  return fileName(path).replace(/\.\w*proj$/i, '');
}

/** `M:Shop.Cart.Add(System.Int32)` is `Add(int)` within `Shop.Cart`. */
export function splitName(symbol: string): { name: string; container: string } {
  const qualified = displaySymbol(symbol);
  const dot = qualified.split('(', 1)[0].lastIndexOf('.');
  return { name: qualified.slice(dot + 1), container: qualified.slice(0, Math.max(0, dot)) };
}

/** For a row of a list: keeps the last two parts of each qualified name in a message. */
export function abridged(message: string): string {
  return message.replace(/(?<![\p{L}\p{N}_.])(?:[\p{L}\p{N}_]+\.)+(?=[\p{L}\p{N}_]+\.[\p{L}_])/gu, '');
}

/** Tests whether each word of `search` occurs in a text, in any case. */
export function matcherOf(search: string): (text: string) => boolean {
  const words = search.split(/\s+/).filter(Boolean);
  const patterns = words.map((word) => new RegExp(word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i'));
  return (text) => patterns.every((pattern) => pattern.test(text));
}
