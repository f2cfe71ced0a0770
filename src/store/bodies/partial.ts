// Joins the result of binding some sections of a file to what is stored for the others.
import type { SectionLookups } from '../../bodies/results.js';
import { parseStored } from '../errors.js';
import type { EncodedBodies } from './encode.js';

type UnboundPlace = [line: number, column: number, access: number, cause?: number];

export function joinWithStored(
  fresh: EncodedBodies,
  boundSections: number,
  stored: SectionLookups & { readonly causes: string },
): EncodedBodies {
  return { ...withStoredCauses(fresh, stored.causes), ...withStoredLookups(fresh, boundSections, stored) };
}

/** The rows that stay point into the stored causes, so new ones go after those. */
function withStoredCauses(fresh: EncodedBodies, stored: string): EncodedBodies {
  if (fresh.causes === stored) return fresh;
  const own = JSON.parse(fresh.causes) as string[];
  const all = [...new Set([...parseStored<string[]>(stored), ...own])];
  const renumber = (places: string) =>
    JSON.stringify(
      (JSON.parse(places) as UnboundPlace[]).map((place) =>
        place[3] === undefined ? place : place.with(3, all.indexOf(own[place[3]])),
      ),
    );
  return {
    ...fresh,
    causes: JSON.stringify(all),
    sources: fresh.sources.map((source) => ({
      ...source,
      places: source.places.map((places, index) =>
        typeof source.targets[index] === 'string' ? renumber(places) : places,
      ),
    })),
  };
}

function withStoredLookups(fresh: SectionLookups, boundSections: number, stored: SectionLookups): SectionLookups {
  const masks = new Map<number, number>();
  stored.lookups.forEach((key, index) => {
    const kept = stored.sections[index] & ~boundSections;
    if (kept !== 0) masks.set(key, kept);
  });
  fresh.lookups.forEach((key, index) => masks.set(key, (masks.get(key) ?? 0) | fresh.sections[index]));
  const lookups = new Int32Array(masks.keys()).sort();
  return { lookups, sections: lookups.map((key) => masks.get(key)!) };
}
