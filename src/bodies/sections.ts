// Divides the members of a large file into sections, each with lookups of its own, so that a changed fact binds only some again.
// A set of sections is a mask. The frame holds what members depend on, such as type headers, and all of a small file.
import type { TypeNode } from '../summary/index.js';
import type { TypePart } from '../symbols/index.js';
import { lastTokenOf, tokenOf } from '../syntax/index.js';
import type { SectionLookups } from './results.js';

export const FRAME = 1;
export const EVERY_SECTION = -1;
/** No fact has this key. It marks the sections with diagnostics or overrides, since those are stored by file. */
export const ALWAYS_BOUND_KEY = -1;

const MOST_SECTIONS = 30;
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
    sections.set(name, FRAME << (1 + Math.floor(before / sectionSize)));
    before += size;
  }
  return sections;
}

/** Joins the keys that each section looked up. */
export function joinLookups(keysBySection: ReadonlyMap<number, Iterable<number>>): SectionLookups {
  if (keysBySection.size === 1)
    return { lookups: new Int32Array(keysBySection.get(FRAME)!).sort(), sections: UNDIVIDED };
  const masks = new Map<number, number>();
  for (const [section, keys] of keysBySection) for (const key of keys) masks.set(key, (masks.get(key) ?? 0) | section);
  const lookups = new Int32Array(masks.keys()).sort();
  return { lookups, sections: lookups.map((key) => masks.get(key)!) };
}

/** What must be bound again once these sections are stale. */
export function sectionsToBind(stale: number, { lookups, sections }: SectionLookups): number {
  if (stale & FRAME) return EVERY_SECTION;
  return lookups[0] === ALWAYS_BOUND_KEY ? stale | sections[0] : stale;
}
