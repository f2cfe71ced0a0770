// A solution in memory, bound against the embedded index of .NET 10.
import { fileURLToPath } from 'node:url';
import { Binder } from '../../src/binding/index.js';
import { BodyBinder } from '../../src/bodies/index.js';
import { loadFramework } from '../../src/metadata/index.js';
import { summarize, unpackSummary } from '../../src/summary/index.js';
import { SymbolTable } from '../../src/symbols/index.js';

const DATA = fileURLToPath(new URL('../../data', import.meta.url));
const FRAMEWORK = loadFramework({ pack: 'Microsoft.NETCore.App', version: '10.0', assemblyNames: undefined }, DATA);
const WARNINGS = { level: 10, suppressed: [], allAsErrors: false, asErrors: [], notAsErrors: [] };

export class Workbench {
  table = new SymbolTable();

  addProject(name, files, { references = [], gaps = [], warnings = {}, languageVersion } = {}) {
    const project = this.table.addSource(name, `${name}.csproj`);
    const assemblies = [...references, ...FRAMEWORK.assemblies.map((metadata) => this.table.addMetadata(metadata))];
    project.configure({
      references: assemblies.map((assembly) => ({ assembly, aliases: [] })),
      gaps,
      languageVersion,
      warnings: { ...WARNINGS, ...warnings },
    });
    this.write(project, files, Object.keys(files));
    return project;
  }

  /** Returns the namespaces that appeared or vanished. */
  write(project, files, order) {
    const summaries = Object.entries(files).map(([path, text]) => [
      path,
      text === undefined ? undefined : unpackSummary(summarize(text, new Set())),
    ]);
    return project.update(new Map(summaries), order);
  }

  bind(project, path) {
    return new Binder(this.table).bindFile(project, path);
  }
}

/** Binds one file as a project of its own. */
export function bindAlone(text, options) {
  const workbench = new Workbench();
  return workbench.bind(workbench.addProject('App', { 'A.cs': text }, options), 'A.cs');
}

/** One file as a project of its own, ready for its bodies to be bound. */
export function enterAlone(text, options) {
  const workbench = new Workbench();
  const project = workbench.addProject('App', { 'A.cs': text }, options);
  const source = { text, defines: new Set(), languageVersion: options?.languageVersion ?? 14 };
  return { binder: new BodyBinder(workbench.table), project, source };
}

export function bindBodiesAlone(text, options) {
  const { binder, project, source } = enterAlone(text, options);
  return binder.bindFile(project, 'A.cs', source);
}

export const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);
export const symbolsOf = ({ references }) => references.map(({ target }) => target?.id);
