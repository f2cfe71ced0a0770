// Binds the projects of a language test in process, against the embedded index of .NET 10.
import { fileURLToPath } from 'node:url';
import { Binder } from '../../src/binding/index.js';
import { BodyBinder } from '../../src/bodies/index.js';
import { loadFramework } from '../../src/metadata/index.js';
import { summarize, unpackSummary } from '../../src/summary/index.js';
import { SymbolTable } from '../../src/symbols/index.js';

const DATA = fileURLToPath(new URL('../../data', import.meta.url));
const FRAMEWORK = loadFramework({ pack: 'Microsoft.NETCore.App', version: '10.0', assemblyNames: undefined }, DATA);
const DEFINES = new Set(['DEBUG', 'TRACE', 'NET', 'NET10_0', 'NETCOREAPP']);

/** The symbol table of the projects, and each one's assembly by name. */
export function enterProjects(projects) {
  const table = new SymbolTable();
  const framework = FRAMEWORK.assemblies.map((metadata) => ({ assembly: table.addMetadata(metadata), aliases: [] }));
  const sources = new Map();
  for (const { name, files, references, properties } of projects) {
    const source = table.addSource(name, `${name}/${name}.csproj`);
    const referenced = references.map(({ project, aliases }) => ({ assembly: sources.get(project), aliases }));
    source.configure({ references: [...referenced, ...framework], gaps: [], warnings: warningsOf(properties) });
    const summaries = new Map(
      Object.entries(files).map(([file, text]) => [`${name}/${file}`, unpackSummary(summarize(text, DEFINES))]),
    );
    source.update(summaries, [...summaries.keys()]);
    sources.set(name, source);
  }
  return { table, sources };
}

/** Yields each file's expectations with its results, in the form of export records. */
export function* analyze(projects) {
  const { table, sources } = enterProjects(projects);
  const binder = new Binder(table);
  const files = projects.flatMap(({ name, files: texts, expectations }) =>
    Object.keys(expectations).map((file) => ({
      assembly: sources.get(name),
      path: `${name}/${file}`,
      source: { text: texts[file], defines: DEFINES, languageVersion: 14 },
      expectations: expectations[file],
    })),
  );
  const names = files.map(({ assembly, path }) => binder.bindFile(assembly, path));
  const bodyBinder = new BodyBinder(table);
  const bodies = files.map(({ assembly, path, source }) => bodyBinder.bindFile(assembly, path, source));
  const edges = bodies.flatMap(({ overrides }) => overrides);
  for (const [index, { expectations }] of files.entries())
    yield { expectations, observed: recordsOf(names[index], bodies[index], edges) };
}

function warningsOf({ NoWarn, TreatWarningsAsErrors, WarningsAsErrors, WarningsNotAsErrors }) {
  const codes = (list) => list?.split(',') ?? [];
  return {
    level: 10,
    suppressed: codes(NoWarn),
    allAsErrors: TreatWarningsAsErrors === 'true',
    asErrors: codes(WarningsAsErrors),
    notAsErrors: codes(WarningsNotAsErrors),
  };
}

function recordsOf({ references, declarations, attributes, diagnostics }, bodies, edges) {
  return {
    override: declarations.flatMap(({ symbol, line, column }) =>
      edges
        .filter(({ member }) => member.id === symbol)
        .map(({ kind, base }) => ({ relation: kind, base: base.id, line, column })),
    ),
    member: bodies.uses.map(({ target, isImplicit, line, column }) => ({
      symbol: target?.id,
      assembly: target?.assemblyName,
      implicit: isImplicit,
      line,
      column,
    })),
    reference: references.map(({ target, line, column }) => ({
      symbol: target?.id,
      assembly: target?.assemblyName,
      line,
      column,
    })),
    declaration: declarations.map((found) => ({ ...found, value: found.value && JSON.parse(found.value) })),
    attribute: attributes.map((found) => ({ ...found, arguments: JSON.parse(found.arguments) })),
    diagnostic: [...diagnostics, ...bodies.diagnostics],
  };
}
