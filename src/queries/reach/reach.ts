// The types that a file's compilation can touch, for where its uses are not known. Each word of the file is taken to
// mean every member of that name in every type that the file reaches, and every extension member in scope.
import { CodeIndex } from '../code/code-index.js';
import { addTo } from '../grouping.js';
import { memoize } from '../memoize.js';
import type { QuerySource } from '../source.js';
import { Units } from '../units.js';
import { type FileView, FileViews } from './file-views.js';
import { type SolutionType, SolutionTypes } from './solution-types.js';
import { isPatternName, Surfaces } from './surfaces.js';

/** How a file reaches a type: by its name, as the holder of an extension member, or through another type. */
export type ReachedBy = 'named' | 'extension' | SolutionType;

const NO_NAME = '';

export class Reach {
  readonly units: Units;
  readonly index: CodeIndex;
  readonly types: SolutionTypes;
  private readonly surfaces: Surfaces;
  readonly views: FileViews;

  constructor(source: QuerySource) {
    this.units = new Units(source.database);
    this.index = new CodeIndex(source, this.units);
    this.types = new SolutionTypes(source.database, this.units);
    this.surfaces = new Surfaces(source.database, this.index, this.types);
    this.views = new FileViews(source, this.units, this.types);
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
    for (const assembly of this.units.seenBy(unit).keys())
      for (const type of this.types.byAssembly.get(assembly) ?? [])
        for (const name of type.mayExtend ? this.surfaces.of(type).extensions : [])
          addTo(holders, isPatternName(name) ? NO_NAME : name, type);
    return holders;
  });
}
