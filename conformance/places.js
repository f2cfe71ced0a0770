// Compares `def` and `refs` with Roslyn's places, for seeded random types.
import { Dice } from './random/dice.js';
import { readRecords } from './records.js';
import { share } from './report.js';

export async function comparePlaces(bench, path, count, { expected, show }) {
  const roslyn = await readPlaces(expected ?? bench.ask(['export', path], ['export', path]));
  const { symbols } = await bench.open(path);
  const dice = new Dice(1);
  const types = dice.shuffle([...roslyn.types.keys()].sort()).slice(0, count);
  // Roslyn skips a framework whose reference assemblies are missing, and gives some names no symbol.
  const isScored = (row) =>
    row.file !== null &&
    !roslyn.unbound.has(placeOf(row)) &&
    row.projects.some((project) => row.frameworks.some((framework) => roslyn.units.has(`${project} ${framework}`)));

  const faults = [];
  let exact = 0;
  let places = 0;
  for (const type of types) {
    const before = faults.length;
    for (const [record, ask] of [
      ['declaration', () => symbols.definitions(type)],
      ['reference', () => symbols.references(type, { text: false })],
    ]) {
      const wanted = roslyn.types.get(type)[record];
      const given = orNothing(ask).filter(isScored).map(placeOf);
      places += wanted.size;
      for (const place of wanted) if (!given.includes(place)) faults.push(`missing ${record} of ${type} at ${place}`);
      for (const place of given) if (!wanted.has(place)) faults.push(`extra ${record} of ${type} at ${place}`);
      if (new Set(given).size < given.length) faults.push(`repeated ${record} of ${type}`);
    }
    if (faults.length === before) exact++;
  }
  for (const fault of faults.slice(0, show)) console.log(fault);
  console.log(`types exact ${share(exact, types.length)}; ${places} places; ${faults.length} faults`);
  return types.length > 0 && faults.length === 0;
}

const placeOf = ({ file, line, column }) => `${file}:${line}:${column}`;

function orNothing(ask) {
  try {
    return ask();
  } catch (error) {
    if (error.name === 'NameError') return [];
    throw error;
  }
}

async function readPlaces(path) {
  const roslyn = { types: new Map(), units: new Set(), unbound: new Set() };
  for await (const row of readRecords(path)) {
    const { record, symbol } = row;
    if (record === 'project') roslyn.units.add(`${row.project} ${row.framework}`);
    if (record !== 'declaration' && record !== 'reference') continue;
    if (!symbol) roslyn.unbound.add(placeOf(row));
    if (!symbol?.startsWith('T:')) continue;
    if (!roslyn.types.has(symbol)) roslyn.types.set(symbol, { declaration: new Set(), reference: new Set() });
    roslyn.types.get(symbol)[record].add(placeOf(row));
  }
  return roslyn;
}
