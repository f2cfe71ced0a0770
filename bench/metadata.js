// The cold cost of what a first check asks of its references. Prints CPU time, which includes the JIT compiler's.
// Usage: npx esbuild bench/metadata.js --bundle --platform=node --format=esm --outfile=dist/bench/metadata.js
//        node dist/bench/metadata.js [DLL...]    With no DLL, it uses the index of .NET 10 and ASP.NET Core 10.
import { loadFramework, readAssembly } from '../src/metadata/index.js';

const NAMESPACES_USED = 150;
const TYPES_USED = 2000;
const MEMBER_NAMES = ['Task', 'String', 'Empty', 'Equals', 'Create', 'Count', '.ctor', 'logger', 'Guid', 'None'];

function phase(label, work) {
  const before = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(before);
  console.log(`${((user + system) / 1000).toFixed(1).padStart(6)} ms  ${label} (${result.length})`);
  return result;
}

function open(paths) {
  if (paths.length > 0) return paths.map((path) => readAssembly(path));
  return ['Microsoft.NETCore.App', 'Microsoft.AspNetCore.App'].flatMap(
    (pack) => loadFramework({ pack, version: '10.0', assemblyNames: undefined }, 'data').assemblies,
  );
}

function evenSample(items, count) {
  const size = Math.min(count, items.length);
  return Array.from({ length: size }, (_, i) => items[Math.floor((i * items.length) / size)]);
}

function groupByNamespace(assemblies) {
  const groups = new Map();
  for (const assembly of assemblies) {
    for (const namespace of assembly.namespaces) {
      if (groups.has(namespace)) groups.get(namespace).push(assembly);
      else groups.set(namespace, [assembly]);
    }
  }
  return [...groups];
}

function publicTypes([namespace, assemblies]) {
  return assemblies
    .flatMap((assembly) => assembly.typesIn(namespace))
    .filter((type) => !type.isEmbedded && type.accessibility === 'public');
}

function contents(type) {
  return [type.kind, type.base, type.nestedTypes, MEMBER_NAMES.map((name) => type.membersNamed(name)[0]?.isStatic)];
}

console.log(`Node ${process.version}`);
const memoryBefore = process.memoryUsage.rss();
const assemblies = phase('open assemblies', () => open(process.argv.slice(2)));
const namespaces = phase('list namespaces', () => groupByNamespace(assemblies));
const usedNamespaces = evenSample(namespaces, NAMESPACES_USED);
const types = phase('list types', () => usedNamespaces.flatMap(publicTypes));
const usedTypes = evenSample(types, TYPES_USED);
phase('read bases, nested types and members', () => usedTypes.map(contents));
console.log(`${((process.memoryUsage.rss() - memoryBefore) / 1e6).toFixed(1).padStart(6)} MB  more resident memory`);
