// The cost of loading a solution cold, and of loading it again after a source file appears in its largest project.
// Usage: npx esbuild bench/projects.js --bundle --platform=node --format=esm --outfile=dist/bench/projects.js
//        node dist/bench/projects.js [PATH]    With no PATH, it makes a chain of 500 projects.
// It adds files to the solution, and removes them again.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { locateSolution, SolutionLoader } from '../src/projects/index.js';

const CHAIN_LENGTH = 500;
const RELOADS = 21;

function measure(work) {
  const [start, before] = [performance.now(), process.cpuUsage()];
  const result = work();
  const { user, system } = process.cpuUsage(before);
  return { result, wall: performance.now() - start, cpu: (user + system) / 1000 };
}

function makeChain() {
  const root = mkdtempSync(join(tmpdir(), 'sharpwatch-chain-'));
  process.on('exit', () => rmSync(root, { recursive: true }));
  for (let index = 0; index < CHAIN_LENGTH; index++) {
    const reference = index > 0 ? `<ProjectReference Include="../P${index - 1}/P${index - 1}.csproj" />` : '';
    const body = `<PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup><ItemGroup>${reference}</ItemGroup>`;
    mkdirSync(join(root, `P${index}`));
    writeFileSync(join(root, `P${index}`, `P${index}.csproj`), `<Project Sdk="Microsoft.NET.Sdk">${body}</Project>`);
  }
  return root;
}

const loader = new SolutionLoader(locateSolution(process.argv[2] ?? makeChain(), process.cwd()));
const cold = measure(() => loader.load());
const { units } = cold.result;
console.log(`cold load of ${units.length} units: ${cold.cpu.toFixed(0)} ms CPU, ${cold.wall.toFixed(0)} ms wall`);

const largest = units.toSorted((left, right) => right.files.length - left.files.length)[0];
const added = Array.from({ length: RELOADS }, (_, index) =>
  join(dirname(largest.project), `SharpwatchBench${index}.cs`),
);
const times = added.map((path) => {
  writeFileSync(path, '');
  return measure(() => {
    loader.invalidate([path]);
    loader.load();
  }).cpu;
});
for (const path of added) rmSync(path);
console.log(
  `reload after a new file: median ${times.sort((left, right) => left - right)[RELOADS >> 1].toFixed(1)} ms CPU`,
);
