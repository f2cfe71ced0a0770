// Gives the keys that Ink reports the names by which they are bound.
import type { Key } from 'ink';

const NAMED_KEYS: readonly [keyof Key, string][] = [
  ['upArrow', 'up'],
  ['downArrow', 'down'],
  ['leftArrow', 'left'],
  ['rightArrow', 'right'],
  ['pageUp', 'page-up'],
  ['pageDown', 'page-down'],
  ['home', 'home'],
  ['end', 'end'],
  ['escape', 'escape'],
  ['backspace', 'backspace'],
  // Ink reports the Backspace of most terminals as Delete.
  ['delete', 'backspace'],
];
const NAMED_CHARACTERS: Record<string, string> = { '\r': 'enter', '\n': 'enter', '\t': 'tab', '\x7f': 'backspace' };

/** A printable character is its own name. Keys typed quickly or pasted arrive together, so there may be several. */
export function keyNames(input: string, key: Key): string[] {
  if (key.tab) return [key.shift ? 'shift-tab' : 'tab'];
  const named = NAMED_KEYS.find(([flag]) => key[flag]);
  if (named) return [named[1]];
  if (key.ctrl) return [`ctrl-${input}`];
  // Esc with a key close behind it cannot be told from Alt and that key.
  if (key.meta) return ['escape', ...[...input].map(nameOf)];
  return [...input].map(nameOf);
}

function nameOf(character: string): string {
  const code = character.charCodeAt(0);
  return NAMED_CHARACTERS[character] ?? (code < 0x20 ? `ctrl-${String.fromCharCode(code + 0x60)}` : character);
}
