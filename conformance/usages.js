// Compares `refs` and `implementations` with Roslyn's SymbolFinder, for seeded random members.
import { allRecords } from './records.js';
import { groupBy, share } from './report.js';

/** The references of Roslyn's that `refs` leaves out by design: see docs/commands.md. */
const LEFT_OUT = [
  ['in a documentation comment', ({ inComment }) => inComment],
  ['in generated code', ({ isGenerated }) => isGenerated],
  ['of another implementation or override of the same base', ({ relation }) => relation === 'sibling'],
  ['of a parameter or a type that Roslyn links to the member', ({ relation }) => relation !== 'family'],
  ["a guess of Roslyn's in code that does not compile", ({ isGuess }) => isGuess],
];

export async function compareUsages(bench, original, count, { seed, show }) {
  const { path, root } = bench.copy(original);
  const members = await allRecords(
    bench.ask(['usages', original, seed, count], ['usages', path, `${seed}`, `${count}`]),
  );
  const { symbols } = await bench.open(path);
  const results = { refs: [], implementations: [] };
  for (const member of members) {
    const name = `${root}/${member.at}`;
    results.refs.push(compareReferences(member, symbols.references(name), symbols.possibleReferences(name)));
    results.implementations.push(compareImplementations(member, symbols.implementations(name)));
  }

  const isExplained = ({ differences }) => differences.every(({ isFault }) => !isFault);
  for (const [query, compared] of Object.entries(results)) {
    const differences = compared.flatMap((each) => each.differences);
    for (const [kind, group] of groupBy(differences, (each) => each.kind)) {
      console.log(`${query}: ${group.length} ${kind}`);
      for (const { text } of group.slice(0, show)) console.log(`  ${text}`);
    }
    const equal = compared.filter((each) => each.differences.length === 0).length;
    console.log(
      `${query}: members equal ${share(equal, members.length)}, ` +
        `equal or explained ${share(compared.filter(isExplained).length, members.length)}; ` +
        `${compared.reduce((sum, { agreed }) => sum + agreed, 0)} results agree`,
    );
  }
  return members.length > 0 && Object.values(results).flat().every(isExplained);
}

function compareReferences({ symbol, references }, given, possible) {
  // No token is an implicit call's own, so only its line is compared.
  const implicitLines = new Set([
    ...references.filter(({ isImplicit }) => isImplicit).map(({ at }) => lineOf(at)),
    ...given.filter(({ isImplicit }) => isImplicit).map((row) => lineOf(placeOf(row))),
  ]);
  const keyOf = (place) => (implicitLines.has(lineOf(place)) ? lineOf(place) : place);
  const ours = groupBy(given, (row) => keyOf(placeOf(row)));
  const theirs = groupBy(references, ({ at }) => keyOf(at));
  const undecided = new Set(possible.map((row) => keyOf(placeOf(row))));
  const differences = [];
  const add = (kind, isFault, place) => differences.push({ kind, isFault, text: `${place} ${symbol}` });
  for (const [place, found] of theirs) {
    if (ours.has(place)) continue;
    const reasons = found.map((reference) => LEFT_OUT.find(([, applies]) => applies(reference))?.[0]);
    if (reasons.every(Boolean)) add(`only Roslyn's: ${reasons[0]}`, false, place);
    else if (undecided.has(place)) add("only Roslyn's: unknown, and listed by --possible", false, place);
    else add('missing', true, place);
  }
  for (const [place, rows] of ours) {
    if (theirs.has(place)) continue;
    if (rows.every(({ isImplicit }) => isImplicit)) add("only sharpwatch's: an implicit call", false, place);
    else add('extra', true, place);
  }
  return { differences, agreed: [...ours.keys()].filter((place) => theirs.has(place)).length };
}

function compareImplementations({ symbol, implementations }, given) {
  const [ours, theirs] = [new Set(given.map((row) => row.symbol)), new Set(implementations)];
  const onlyIn = (one, other, kind) =>
    [...one].filter((id) => !other.has(id)).map((id) => ({ kind, isFault: true, text: `${id} for ${symbol}` }));
  return {
    differences: [...onlyIn(theirs, ours, 'missing'), ...onlyIn(ours, theirs, 'extra')],
    agreed: [...ours].filter((id) => theirs.has(id)).length,
  };
}

const placeOf = ({ file, line, column }) => `${file}:${line}:${column}`;

const lineOf = (place) => place.slice(0, place.lastIndexOf(':'));
