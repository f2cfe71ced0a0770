// Interns identifiers as small numbers, straight from the bytes, so that no substring is allocated.
// The table outlives a file: most names of the next file are in it already.
import { Bytes, resizeTable } from './buffers.js';
import { CONTEXTUAL_WORDS, KEYWORD_TYPE_NAMES, RESERVED_WORDS } from './token-kinds.js';

/** Equal identifiers have equal numbers within one parse. 0 is the empty name. */
export type NameId = number;

const INITIAL_NAMES = 1 << 15;
const MAX_KEPT_NAMES = 1 << 18;
/** Spellings are compared and copied a chunk of four bytes at a time. */
export const CHUNK = 4;

export let nameCount = 0;
const names = {
  hashes: new Int32Array(INITIAL_NAMES),
  offsets: new Int32Array(INITIAL_NAMES),
  lengths: new Int32Array(INITIAL_NAMES),
};
const lookup = { slots: new Int32Array(INITIAL_NAMES * 2) };
/** In UTF-8. Each is followed by zeros, at least one, up to a whole chunk. */
let spellings = new Bytes(INITIAL_NAMES * 24);
let spellingsEnd = 0;
/** Filled on demand, by `cachedNameText`. */
const texts: (string | undefined)[] = [];

/** Called between files. It resets the table when it is large, which bounds the memory of a long watch. */
export function prepareNameTable(): void {
  if (nameCount > 0 && nameCount < MAX_KEPT_NAMES) return;
  lookup.slots.fill(0);
  nameCount = 1;
  spellingsEnd = texts.length = 0;
  for (const word of [...RESERVED_WORDS, ...CONTEXTUAL_WORDS, ...KEYWORD_TYPE_NAMES]) internText(word);
}

/** A step of FNV-1a. */
export function extendHash(hash: number, byte: number): number {
  return Math.imul(hash ^ byte, 0x01000193);
}

/** `source` must reach a chunk beyond `end`. */
export function intern(source: DataView, start: number, end: number, hash: number): NameId {
  const known = spellings.view;
  for (let slot = firstSlot(hash); ; slot = nextSlot(slot)) {
    const name = lookup.slots[slot];
    if (name === 0) return addName(source, start, end, hash);
    let offset = names.offsets[name];
    let next = start;
    while (next + CHUNK <= end && known.getInt32(offset, true) === source.getInt32(next, true)) {
      offset += CHUNK;
      next += CHUNK;
    }
    if (next + CHUNK > end && known.getInt32(offset, true) === lastChunk(source, next, end)) return name;
  }
}

/** Fewer bytes than a chunk, and then zeros. */
function lastChunk(source: DataView, start: number, end: number): number {
  return source.getInt32(start, true) & ~(-1 << ((end - start) << 3));
}

let scratch = new Bytes(1 << 8);

export function internText(name: string): NameId {
  const length = Buffer.byteLength(name);
  if (length + CHUNK > scratch.length) scratch = scratch.grown(length + CHUNK);
  scratch.buffer.write(name);
  let hash = 0;
  for (let index = 0; index < length; index++) hash = extendHash(hash, scratch.buffer[index]);
  return intern(scratch.view, 0, length, hash);
}

export function nameText(name: NameId): string {
  return spellings.buffer.toString('utf8', names.offsets[name], names.offsets[name] + names.lengths[name]);
}

/** The same string each time, so that a `Map` hashes it only once. */
export function cachedNameText(name: NameId): string {
  while (texts.length <= name) texts.push(undefined);
  return (texts[name] ??= nameText(name));
}

/** In bytes. */
export function nameLength(name: NameId): number {
  return names.lengths[name];
}

/** Returns the offset after the copy, from which on it may overwrite a chunk. */
export function copyName(name: NameId, target: DataView, offset: number): number {
  const end = offset + names.lengths[name];
  copyChunks(spellings.view, names.offsets[name], target, offset, end);
  return end;
}

function copyChunks(source: DataView, start: number, target: DataView, offset: number, end: number): void {
  for (let from = start, to = offset; to < end; from += CHUNK, to += CHUNK)
    target.setInt32(to, source.getInt32(from, true), true);
}

/** The low bits alone are poorly mixed. */
function firstSlot(hash: number): number {
  return (hash ^ (hash >>> 15)) & (lookup.slots.length - 1);
}

function nextSlot(slot: number): number {
  return (slot + 1) & (lookup.slots.length - 1);
}

function addName(source: DataView, start: number, end: number, hash: number): NameId {
  if (nameCount === names.hashes.length) growTable();
  const name = nameCount++;
  const length = end - start;
  const offset = spellingsEnd;
  spellingsEnd += length - (length % CHUNK) + CHUNK;
  if (spellingsEnd + CHUNK > spellings.length) spellings = spellings.grown(spellingsEnd + CHUNK);
  copyChunks(source, start, spellings.view, offset, offset + length);
  spellings.view.setInt32(offset + length, 0);
  names.offsets[name] = offset;
  names.lengths[name] = length;
  names.hashes[name] = hash;
  insert(name);
  return name;
}

function insert(name: NameId): void {
  let slot = firstSlot(names.hashes[name]);
  while (lookup.slots[slot] !== 0) slot = nextSlot(slot);
  lookup.slots[slot] = name;
}

function growTable(): void {
  resizeTable(names, nameCount * 2);
  lookup.slots = new Int32Array(nameCount * 4);
  for (let name = 1; name < nameCount; name++) insert(name);
}
