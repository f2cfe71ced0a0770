// Divides the members of a large file into sections, each with lookups of its own, so that a changed fact binds only some again.
// A set of sections is a mask. The frame holds type headers, and all of a small file; it is bound with any other section.
import type { TypeNode } from '../summary/index.js';
import type { TypePart } from '../symbols/index.js';
import { lastTokenOf, tokenOf } from '../syntax/index.js';
import { indexesOfCommon } from './lookup-keys.js';
import type { SectionLookups } from './results.js';

export const FRAME = 1;
/** Holds what the using directives looked up, on which every section depends. */
export const USINGS = 2;
export const EVERY_SECTION = -1;
/** No fact has this key. It marks the sections with diagnostics or overrides, since those are stored by file. */
export const ALWAYS_BOUND_KEY = -1;

const FIRST_SECTION = 4;
const MOST_SECTIONS = 29;
/** Each section looks its names up afresh, so smaller ones would slow a first index. */
const LEAST_TOKENS = 400;
const UNDIVIDED = new Int32Array();

/** The section of the members of each name. Namesakes stay together, since their uses may be stored under one ID. */
export function divideIntoSections(parts: readonly TypePart[], types: readonly TypeNode[]): Map<string, number> {
  const sizes = new Map<string, number>();
  let total = 0;
  types.forEach(({ members }, type) =>
    members.forEach(({ node }, index) => {
      const { name } = parts[type].members[index];
      const size = lastTokenOf(node) - tokenOf(node) + 1;
      sizes.set(name, (sizes.get(name) ?? 0) + size);
      total += size;
    }),
  );
  const sections = new Map<string, number>();
  if (total < 2 * LEAST_TOKENS) return sections;
  const sectionSize = Math.max(LEAST_TOKENS, Math.ceil(total / MOST_SECTIONS));
  let before = 0;
  for (const [name, size] of sizes) {
    sections.set(name, FIRST_SECTION << Math.floor(before / sectionSize));
    before += size;
  }
  return sections;
}

/** For a later text of a file. A new name joins the section of the one before it, so that the others stay as they are. */
export function extendSections(earlier: ReadonlyMap<string, number>, parts: readonly TypePart[]): Map<string, number> {
  const sections = new Map<string, number>();
  let section = FIRST_SECTION;
  for (const { members } of earlier.size === 0 ? [] : parts)
    for (const { name } of members) sections.set(name, (section = sections.get(name) ?? earlier.get(name) ?? section));
  return sections;
}

/** Joins the keys that each section looked up to those that the `kept` sections looked up earlier. */
export function joinLookups(
  keysBySection: ReadonlyMap<number, Iterable<number>>,
  earlier?: SectionLookups,
  kept = 0,
): SectionLookups {
  const isDivided = keysBySection.has(USINGS);
  if (!isDivided && earlier === undefined)
    return { lookups: new Int32Array(keysBySection.get(FRAME)!).sort(), sections: UNDIVIDED };
  const masks = new Map<number, number>();
  earlier?.lookups.forEach((key, index) => {
    const mask = (earlier.sections[index] ?? FRAME) & kept;
    if (mask !== 0) masks.set(key, mask);
  });
  for (const [section, keys] of keysBySection) for (const key of keys) masks.set(key, (masks.get(key) ?? 0) | section);
  const lookups = new Int32Array(masks.keys()).sort();
  return { lookups, sections: isDivided ? lookups.map((key) => masks.get(key)!) : UNDIVIDED };
}

/** For lookups whose sections are not those that a fresh division would give. */
export function withoutSections({ lookups }: SectionLookups): SectionLookups {
  return { lookups, sections: UNDIVIDED };
}

/** `keys` are sorted. */
export function sectionsLookingUp({ lookups, sections }: SectionLookups, keys: Int32Array): number {
  return indexesOfCommon(lookups, keys).reduce((mask, index) => mask | (sections[index] ?? FRAME), 0);
}

/** The frame is stale with any section, and all are with the using directives or in a file that is not divided. */
export function withDependentSections(stale: number, { sections }: SectionLookups): number {
  return stale & USINGS || sections.length === 0 ? EVERY_SECTION : stale | FRAME;
}

/** What must be bound for the store once these sections are stale, or the names of the file have been bound again. */
export function sectionsToBind(stale: number, stored: SectionLookups): number {
  return withDependentSections(stale, stored) | (stored.lookups[0] === ALWAYS_BOUND_KEY ? stored.sections[0] : 0);
}
