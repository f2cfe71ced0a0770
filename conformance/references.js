// The references that the `signatures` and `conversions` comparisons work on, and a binder's view of them.
import { statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { readPack } from '../scripts/framework-index/packs.js';
import { Session } from '../src/binding/session.js';
import { loadFramework } from '../src/metadata/index.js';
import { summarize, unpackSummary } from '../src/summary/index.js';
import { SymbolTable } from '../src/symbols/index.js';
import { CannotRun } from './process.js';

const DATA = fileURLToPath(new URL('../data', import.meta.url));
const WARNINGS = { level: 0, suppressed: [], allAsErrors: false, asErrors: [], notAsErrors: [] };

/** What to pass to the oracle, and for a reference pack that the embedded index covers, the index's assemblies. */
export function locateReferences(path) {
  if (!statSync(path).isDirectory()) return { paths: [path], indexed: undefined };
  try {
    const [{ pack, version, folders }] = readPack(path);
    const { assemblies, isExact } = loadFramework({ pack, version, assemblyNames: undefined }, DATA);
    return { paths: folders, indexed: isExact ? assemblies : undefined };
  } catch (error) {
    throw new CannotRun(error.message);
  }
}

/** The context of a project that has one file with this text, and references these assemblies. */
export function contextOf(assemblies, text = '') {
  const table = new SymbolTable();
  const source = table.addSource('App', 'App.csproj');
  const references = assemblies.map((metadata) => ({ assembly: table.addMetadata(metadata), aliases: [] }));
  source.configure({ references, gaps: [], warnings: WARNINGS });
  source.update(new Map([['App.cs', unpackSummary(summarize(text, new Set()))]]), ['App.cs']);
  return new Session(table).scopesOf(source.files.get('App.cs')).context;
}
