// The symbols that one file can see, taken from a first index before it has bound or committed anything.
import type { LiveUnit } from './live-unit.js';
import type { SummaryUpdates, UnitDescription } from './replica.js';

/** Plain data, from which another thread builds a `Replica`. */
export interface EarlySymbols {
  readonly units: readonly UnitDescription[];
  readonly summaries: SummaryUpdates;
  readonly assemblyPaths: readonly string[];
}

/** Undefined until the units that compile the file, and all that they reference, are in the symbol table. */
export function describeEarlySymbols(units: readonly LiveUnit[], absolutePath: string): EarlySymbols | undefined {
  const needed = new Set(units.filter(({ evaluated }) => evaluated.files.includes(absolutePath)));
  for (const unit of needed) {
    if (!unit.configuration) return undefined;
    for (const reference of unit.references) needed.add(reference);
  }
  if (needed.size === 0) return undefined;
  const ordered = units.filter((unit) => needed.has(unit));
  const summariesOf = ({ files }: LiveUnit) => new Map([...files].map(([path, { content }]) => [path, content.packed]));
  return {
    units: ordered.map((unit) => unit.describe()),
    summaries: new Map(ordered.map((unit) => [unit.id, summariesOf(unit)])),
    assemblyPaths: [...new Set(ordered.flatMap(({ evaluated }) => evaluated.assemblies.map(({ path }) => path)))],
  };
}
