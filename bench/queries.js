// Times the queries on a solution: `node bench/queries.js SOLUTION [DATABASE]`, after `npm run build`.
import { open } from '../dist/src/index.js';
import { CLI, timeNode } from './processes.js';

const TYPES = 40;
const MEMBERS = 40;
const STARTS = 21;

const [path, database] = process.argv.slice(2);
if (!path) {
  console.error('usage: node bench/queries.js SOLUTION [DATABASE]');
  process.exit(2);
}
const solution = await open({ path, database });
await solution.refresh();
const { symbols, graph } = solution;

// The types whose number of references is nearest to a hundred.
const types = solution.query(
  `SELECT symbol, count(*) AS places FROM (SELECT DISTINCT symbol, file, line, "column" FROM refs WHERE symbol GLOB 'T:*')
   GROUP BY symbol ORDER BY abs(places - 100), symbol LIMIT ${TYPES}`,
);
const keys = types.map(({ symbol }) => symbol);
const counts = types.map(({ places }) => places);
const names = keys.map((key) => symbols.resolve(key).name);
const parts = solution.query(
  `SELECT symbol FROM declarations WHERE symbol GLOB 'T:*' GROUP BY symbol ORDER BY count(DISTINCT file) DESC LIMIT 1`,
)[0].symbol;
const files = keys.flatMap((key) => symbols.resolve(key).file ?? []).slice(0, 3);
console.log(
  `${solution.totals().files} files; ${keys.length} types with ${Math.min(...counts)} to ${Math.max(...counts)} references`,
);

// Likewise the solution's members, counting what `refs` gives: it adds the uses of overrides and of what they override.
const members = solution
  .query(
    `SELECT symbol FROM (SELECT DISTINCT symbol, file, line, "column" FROM member_refs)
     WHERE symbol IN (SELECT symbol FROM declarations) GROUP BY symbol ORDER BY abs(count(*) - 100), symbol LIMIT ${MEMBERS * 3}`,
  )
  .map(({ symbol }) => ({ symbol, places: symbols.references(symbol, { text: false }).length }))
  .sort((left, right) => Math.abs(left.places - 100) - Math.abs(right.places - 100))
  .slice(0, MEMBERS);
const memberKeys = members.map(({ symbol }) => symbol);
const uses = members.map(({ places }) => places);
console.log(`${members.length} members with ${Math.min(...uses)} to ${Math.max(...uses)} references`);

// First, since starting a process takes longer once this one has grown.
const definition = [CLI, 'def', keys[0], '--no-refresh', '--solution', path, ...(database ? ['--db', database] : [])];
const starts = Array.from({ length: STARTS }, () => [['-e', '0'], definition].map(timeNode));
const [bare, whole] = [0, 1].map((index) => starts.map((pair) => pair[index]).sort((a, b) => a - b));
for (const [label, at] of [
  ['least', 0],
  ['median', STARTS >> 1],
])
  console.log(
    `def --no-refresh, ${label}: ${whole[at].toFixed(0)} ms, ${(whole[at] / bare[at]).toFixed(2)} times node -e 0`,
  );

await time('def', keys, (key) => symbols.definitions(key));
await time(`def, ${symbols.definitions(parts).length} parts`, [parts, parts, parts], (key) => symbols.definitions(key));
await time('refs, places only', keys, (key) => symbols.references(key, { text: false }));
await time('refs, with source lines', keys, (key) => symbols.references(key));
await time('member refs, places only', memberKeys, (key) => symbols.references(key, { text: false }));
await time('member refs, with lines', memberKeys, (key) => symbols.references(key));
await time('member refs, possible', memberKeys, (key) => symbols.possibleReferences(key, { text: false }));
const calls = [];
await time('callers, depth 3', memberKeys, (key) => calls.push(symbols.callers(key, { depth: 3 }).length));
calls.sort((left, right) => left - right);
if (calls.length > 0) console.log(`  rows: median ${calls[calls.length >> 1]}, most ${calls.at(-1)}`);
await time('callees, depth 3', memberKeys, (key) => symbols.callees(key, { depth: 3 }));
await time('derived', keys, (key) => symbols.derived(key));
await time('find, by prefix', names, (name) => symbols.find(name.slice(0, 3), { limit: 50 }));
await time('find, by humps', names, (name) => symbols.find(name.replace(/(?<=\p{Ll})\p{Ll}/gu, ''), { limit: 50 }));
await time('projects', [0, 0, 0], () => graph.projects());
await time('graph', ['project', 'namespace', 'type'], (level) => graph.nodes({ level }));
await time('cycles', [0], () => graph.cycles());
await time('unused', [0], () => graph.unused());
await time('impact of a file', files, (file) => graph.impact({ changes: [file] }));
await solution.close();

async function time(label, inputs, ask) {
  const wall = [];
  const processor = [];
  for (const input of inputs) {
    const [start, usage] = [performance.now(), process.cpuUsage()];
    await ask(input);
    const { user, system } = process.cpuUsage(usage);
    wall.push(performance.now() - start);
    processor.push((user + system) / 1000);
  }
  const summary = (times) =>
    `median ${times.sort((a, b) => a - b)[times.length >> 1].toFixed(1)}, most ${times.at(-1).toFixed(1)}`;
  if (inputs.length > 0)
    console.log(`${label.padEnd(26)} ms: ${summary(wall).padEnd(32)} CPU ms: ${summary(processor)}`);
}
