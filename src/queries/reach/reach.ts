// An upper bound on the types that compiling a file can touch. Each word of the file is taken to mean every member of
// that name in every type that the file reaches, and every extension member in scope. It stands in for what no stored
// use shows: the targets of unknown uses, for `impact`, and the overloads that the compiler rejected, for `unused`.
import type { Database } from '../../store/open.js';
import type { CodeIndex } from '../code/code-index.js';
import { isPatternName } from '../code/conventions.js';
import type { FileView } from '../code/file-views.js';
import type { SolutionType } from '../code/solution-types.js';
import { addTo } from '../grouping.js';
import { memoize } from '../memoize.js';
import { Surfaces } from './surfaces.js';

/** How a file reaches a type: by its name, as the holder of an extension member, or through another type. */
export type ReachedBy = 'named' | 'extension' | SolutionType;

const NO_NAME = '';

export class Reach {
  private readonly surfaces: Surfaces;

  constructor(
    database: Database,
    private readonly index: CodeIndex,
  ) {
    this.surfaces = new Surfaces(database, index);
  }

  of(view: Omit<FileView, 'file' | 'lookups'>): Map<SolutionType, ReachedBy> {
    const { words, namespaces } = view;
    const reached = new Map<SolutionType, ReachedBy>(view.types.map((type) => [type, 'named']));
    const add = (types: Iterable<SolutionType>, access: ReachedBy) => {
      for (const type of types) if (!reached.has(type)) reached.set(type, access);
    };
    const addMembers = (type: SolutionType, members: ReadonlyMap<string, ReadonlySet<SolutionType>>) => {
      const [fewer, more] = members.size < words.size ? [members, words] : [words, members];
      for (const name of fewer.keys()) if (more.has(name)) add(members.get(name)!, type);
    };

    for (const [name, holders] of this.extensionsSeenBy(view.binding.unit)) {
      if (name !== NO_NAME && !words.has(name)) continue;
      const inScope = holders.filter(({ namespace }) => namespaces?.has(namespace) ?? true);
      add(inScope, 'extension');
    }
    for (const type of view.declared) addMembers(type, this.surfaces.of(type).privateMembers);
    // The compiler matches every member of an interface with its implementation, which may be inherited.
    for (const base of this.withBases(view.declared)) {
      const { kind, members } = this.surfaces.of(base);
      if (kind === 'interface') for (const exposed of members.values()) add(exposed, base);
    }
    for (const type of reached.keys()) {
      const { implicit, members } = this.surfaces.of(type);
      add(implicit, type);
      addMembers(type, members);
    }
    return reached;
  }

  private withBases(types: readonly SolutionType[]): Set<SolutionType> {
    const all = new Set(types);
    for (const type of all) for (const base of this.surfaces.of(type).bases) all.add(base);
    return all;
  }

  /** By the name of the member; those that the compiler calls implicitly are under `NO_NAME`. */
  private readonly extensionsSeenBy = memoize((unit: number) => {
    const holders = new Map<string, SolutionType[]>();
    for (const assembly of this.index.units.seenBy(unit).keys())
      for (const type of this.index.types.byAssembly.get(assembly) ?? [])
        for (const name of type.mayExtend ? this.surfaces.of(type).extensions : [])
          addTo(holders, isPatternName(name) ? NO_NAME : name, type);
    return holders;
  });
}
