// Interns identifiers as small numbers, straight from the code units, so that no substring is allocated.
// The table outlives a file: most names of the next file are in it already.
import { grown, textOfCodeUnits } from './buffers.js';
import { CONTEXTUAL_WORDS, RESERVED_WORDS } from './token-kinds.js';

/** Equal identifiers have equal numbers within one parse. 0 is the empty name. */
export type NameId = number;

const INITIAL_NAMES = 1 << 15;
const MAX_KEPT_NAMES = 1 << 18;

export let nameCount = 0;
let slots = new Int32Array(0);
let hashes = new Int32Array(0);
/** Name n is spelled from `offsets[n]` to `offsets[n + 1]` of `spellings`. */
let offsets = new Int32Array(0);
let spellings = new Uint16Array(0);

/** Called between files. It starts afresh now and then, which bounds the memory of a long watch. */
export function prepareNameTable(): void {
  if (nameCount > 0 && nameCount < MAX_KEPT_NAMES) return;
  slots = new Int32Array(INITIAL_NAMES * 2);
  hashes = new Int32Array(INITIAL_NAMES);
  offsets = new Int32Array(INITIAL_NAMES + 1);
  spellings = new Uint16Array(INITIAL_NAMES * 16);
  nameCount = 1;
  for (const word of [...RESERVED_WORDS, ...CONTEXTUAL_WORDS]) internText(word);
}

/** A step of FNV-1a. */
export function extendHash(hash: number, char: number): number {
  return Math.imul(hash ^ char, 0x01000193);
}

export function intern(units: Uint16Array, start: number, end: number, hash: number): NameId {
  const length = end - start;
  const known = spellings;
  for (let slot = firstSlot(hash); ; slot = (slot + 1) & (slots.length - 1)) {
    const name = slots[slot];
    if (name === 0) return addName(units, start, end, hash);
    const offset = offsets[name];
    if (hashes[name] !== hash || offsets[name + 1] - offset !== length) continue;
    let same = 0;
    while (same < length && known[offset + same] === units[start + same]) same++;
    if (same === length) return name;
  }
}

export function internText(name: string): NameId {
  const units = new Uint16Array(name.length);
  let hash = 0;
  for (let index = 0; index < name.length; index++) {
    units[index] = name.charCodeAt(index);
    hash = extendHash(hash, units[index]);
  }
  return intern(units, 0, units.length, hash);
}

export function nameText(name: NameId): string {
  return textOfCodeUnits(spellings, offsets[name], offsets[name + 1]);
}

export function nameLength(name: NameId): number {
  return offsets[name + 1] - offsets[name];
}

/** Returns the offset after the copy. */
export function copyName(name: NameId, target: Uint16Array, offset: number): number {
  const known = spellings;
  let next = offset;
  for (let index = offsets[name], end = offsets[name + 1]; index < end; index++) target[next++] = known[index];
  return next;
}

/** The low bits alone are poorly mixed. */
function firstSlot(hash: number): number {
  return (hash ^ (hash >>> 15)) & (slots.length - 1);
}

function addName(units: Uint16Array, start: number, end: number, hash: number): NameId {
  if (nameCount === hashes.length) growTable();
  const name = nameCount++;
  let offset = offsets[name];
  if (offset + end - start > spellings.length) spellings = grown(spellings, offset + end - start);
  for (let index = start; index < end; index++) spellings[offset++] = units[index];
  offsets[name + 1] = offset;
  hashes[name] = hash;
  place(name);
  return name;
}

function place(name: NameId): void {
  let slot = firstSlot(hashes[name]);
  while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
  slots[slot] = name;
}

function growTable(): void {
  hashes = grown(hashes);
  offsets = grown(offsets);
  slots = new Int32Array(slots.length * 2);
  for (let name = 1; name < nameCount; name++) place(name);
}
