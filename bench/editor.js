// Times the language server on a copy of any solution, and types one of its files in.
//
//   node bench/editor.js SOLUTION FILE [--runs 5] [--peer COMMAND] [--typing] [--warm-only]
//
// FILE is relative to the solution. --peer times another server's first definition too, such as csharp-ls.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { Dice } from '../conformance/random/dice.js';
import { LspClient } from '../test/servers/lsp-client.js';
import { CLI, copySolution, median, quantile } from './processes.js';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '5' },
    peer: { type: 'string' },
    typing: { type: 'boolean' },
    'warm-only': { type: 'boolean' },
  },
});
if (positionals.length !== 2) {
  console.error('usage: node bench/editor.js SOLUTION FILE [--runs N] [--peer COMMAND] [--typing] [--warm-only]');
  process.exit(2);
}
const SAMPLES = 100;
const TYPED = 'var typed = ToString().Trim().Length + GetHashCode(); ';
const scratch = mkdtempSync(join(tmpdir(), 'sharpwatch-bench-'));
const solution = copySolution(resolve(positionals[0]), scratch);
const root = dirname(solution);
const file = positionals[1];
const text = readFileSync(join(root, file), 'utf8').replace(/^\ufeff/, '');
const code = text.replace(
  /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])+'|^\s*(using|namespace|#).*/gm,
  (skipped) => skipped.replace(/[^\n]/g, ' '),
);
const ownServer = [process.execPath, CLI, 'lsp', solution];
const offsetsOf = (pattern) => [...code.matchAll(pattern)].map(({ index }) => index);
const report = (label, result) => console.log(`${label.padEnd(44)} ${result}`);

/** The processor time of the thread that answers, where the system tells it. Unlike the clock, it ignores other load. */
function threadMs({ child: { pid } }) {
  return process.platform === 'linux'
    ? Number(readFileSync(`/proc/${pid}/task/${pid}/schedstat`, 'utf8').split(' ')[0]) / 1e6
    : NaN;
}

async function time(client, label, subjects, act) {
  const [times, processorTimes] = [[], []];
  for (const subject of subjects) {
    const [start, processorStart] = [performance.now(), threadMs(client)];
    await act(subject);
    times.push(performance.now() - start);
    processorTimes.push(threadMs(client) - processorStart);
  }
  const slow = quantile(times, 0.95);
  report(
    label,
    `median ${median(times).toFixed(1)} ms, 95% ${slow.toFixed(1)} ms, processor ${median(processorTimes).toFixed(1)} ms`,
  );
}

async function start(command) {
  const client = new LspClient(root, command);
  await client.initialize();
  client.open(file);
  return client;
}

/** From the start of the process, at the first call of a method after a dot. */
async function firstDefinition(command, waitsForIndex) {
  const began = performance.now();
  const client = await start(command);
  const [offset] = offsetsOf(/(?<=\b[A-Z_]\w*\.)[A-Z]\w*\(/g);
  while ([(await client.ask('definition', file, offset).catch(() => null)) ?? []].flat().length === 0) await sleep(50);
  const ms = performance.now() - began;
  if (waitsForIndex) await client.request('workspace/diagnostic', { previousResultIds: [] });
  client.child.kill();
  await client.ended;
  return ms;
}

async function timeStarts() {
  const [cold, warm] = [[], []];
  for (let run = 0; run < Number(options.runs); run++) {
    rmSync(join(root, '.sharpwatch'), { recursive: true, force: true });
    cold.push(await firstDefinition(ownServer, true));
    warm.push(await firstDefinition(ownServer, false));
  }
  report('First definition, no database', `median ${median(cold).toFixed(0)} ms`);
  report('First definition, current database', `median ${median(warm).toFixed(0)} ms`);
  if (options.peer)
    report(
      `First definition, ${options.peer}`,
      `${(await firstDefinition(options.peer.split(' '), false)).toFixed(0)} ms`,
    );
}

async function timeWarm(client) {
  const dice = new Dice(1);
  const sample = (pattern) => dice.shuffle(offsetsOf(pattern)).slice(0, SAMPLES);
  const names = sample(/\b[A-Z]\w+/g);
  for (const method of ['definition', 'hover'])
    await time(client, method, names, (offset) => client.ask(method, file, offset));
  const complete = (offset) => client.ask('completion', file, offset);
  await time(client, 'completion after a dot', sample(/(?<=[\w)]\.)[A-Z]/g), complete);
  await time(client, 'completion of names in scope', sample(/(?<=return )\w/g), complete);
  await time(client, 'signature help', sample(/(?<=\.\w+\()/g), (offset) => client.ask('signatureHelp', file, offset));
  await time(client, 'references', names.slice(0, 20), (offset) =>
    client.ask('references', file, offset, { context: {} }),
  );

  const keystrokes = offsetsOf(/(?<=[;{}]\s+)if \(/g)
    .filter((_, index) => index % 20 === 0)
    .slice(0, 3)
    .reverse()
    .flatMap((offset) => [...TYPED].map((character, index) => ({ offset: offset + index, character })));
  await time(client, 'a keystroke, to its diagnostics', keystrokes, ({ offset, character }) => {
    const version = client.edit(file, offset, offset, character);
    return client.until(() => client.diagnostics.get(client.uriOf(file))?.version === version);
  });
  const dots = [...client.textOf(file).matchAll(/(?<=typed = \S*\.)/g)].map(({ index }) => index);
  await time(client, 'a keystroke, to its completion', Array(5).fill(dots).flat(), async (offset) => {
    client.edit(file, offset - 1, offset, ' ');
    client.edit(file, offset - 1, offset, '.');
    await complete(offset);
  });
}

/** From an empty buffer, with nothing after the cursor. After a dot, the name that comes next should be offered. */
async function typeIn(client) {
  const methods = ['completion', 'hover', 'definition', 'signatureHelp', 'documentHighlight', 'documentSymbol'];
  const missed = [];
  let [dots, slowest] = [0, 0];
  client.edit(file, 0, client.textOf(file).length, '');
  for (let offset = 0; offset < text.length; offset++) {
    client.edit(file, offset, offset, text[offset]);
    const next =
      code[offset] === '.' && text[offset - 1] !== '.'
        ? /^[A-Za-z_]\w*/.exec(text.slice(offset + 1, offset + 99))?.[0]
        : undefined;
    const began = performance.now();
    const result = await client.ask(next ? 'completion' : methods[offset % methods.length], file, offset + 1);
    slowest = Math.max(slowest, performance.now() - began);
    if (next && ++dots && !result.items.some(({ label }) => label === next))
      missed.push(`${text.slice(0, offset).split('\n').length} .${next}`);
  }
  const errors = (await client.request('textDocument/diagnostic', { textDocument: { uri: client.uriOf(file) } })).items;
  report(
    'Typing the file in',
    `${text.length} requests answered, the slowest in ${slowest.toFixed(0)} ms; ${errors.length} diagnostics at the end`,
  );
  report(
    'The next name was offered',
    `after ${dots - missed.length} of ${dots} dots; not on lines ${missed.slice(0, 12).join(', ')}`,
  );
}

try {
  if (!options.typing && !options['warm-only']) await timeStarts();
  const client = await start(ownServer);
  try {
    await client.request('workspace/diagnostic', { previousResultIds: [] });
    await (options.typing ? typeIn(client) : timeWarm(client));
    for (const { params } of client.received)
      if (/error|cannot|undefined/i.test(params?.message ?? '')) report('Logged', params.message);
  } finally {
    await client.stop();
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
