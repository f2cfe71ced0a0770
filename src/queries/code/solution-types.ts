// All types of the solution's own projects, and the ways of finding them by name.
import type { Database } from '../../store/open.js';
import { typesOfAssemblies } from '../../store/reads/bindings.js';
import { symbolWithId } from '../../store/reads/symbols.js';
import { groupBy } from '../grouping.js';
import { memoize } from '../memoize.js';
import type { Units } from '../units.js';

export interface SolutionType {
  readonly id: number;
  readonly key: string;
  readonly name: string;
  readonly assembly: string;
  /** Its full name, such as `Shop.Cart`; the empty text for the global namespace. */
  readonly namespace: string;
  readonly outer: SolutionType | undefined;
  /** Only a static class outside other types can hold extension members. */
  readonly mayExtend: boolean;
}

const TYPE_ARGUMENTS = /\{([^{}]*)\}/g;
const DOTTED_NAME = /[^\s,()[\]@*~:]+/g;

export class SolutionTypes {
  readonly byId = new Map<number, SolutionType>();
  readonly byAssembly: ReadonlyMap<string, readonly SolutionType[]>;
  private readonly byPath: ReadonlyMap<string, readonly SolutionType[]>;
  private readonly byName: ReadonlyMap<string, readonly SolutionType[]>;

  constructor(
    database: Database,
    private readonly units: Units,
  ) {
    const namespaceOf = memoize((id: number) => symbolWithId(database, id).key.slice('N:'.length));
    const assemblies = units.all.map(({ assembly }) => assembly);
    // They come sorted by key, so a type follows the one around it.
    for (const [id, key, name, assembly, container, isStatic] of typesOfAssemblies(database, assemblies)) {
      const outer = container === null ? undefined : this.byId.get(container);
      const namespace =
        outer?.namespace ??
        (container === null ? key.slice('T:'.length, Math.max(key.lastIndexOf('.'), 0)) : namespaceOf(container));
      this.byId.set(id, { id, key, name, assembly, namespace, outer, mayExtend: isStatic === 1 && !outer });
    }
    this.byAssembly = groupBy(this.byId.values(), ({ assembly }) => assembly);
    this.byPath = groupBy(this.byId.values(), ({ key }) => key.slice('T:'.length).replace(/`\d+/g, ''));
    this.byName = groupBy(this.byId.values(), ({ name }) => name);
  }

  /** Like the other searches, it finds only the types that the unit sees. */
  named(unit: number, name: string): SolutionType[] {
    return this.seen(unit, this.byName.get(name));
  }

  /** By full name, of any arity. */
  at(unit: number, path: string): SolutionType[] {
    return this.seen(unit, this.byPath.get(path));
  }

  withKey(unit: number, key: string): SolutionType[] {
    return this.at(unit, key.slice('T:'.length).replace(/`\d+/g, '')).filter((type) => type.key === key);
  }

  /** All that occur in types written as a documentation ID writes those of parameters. */
  inSignature(unit: number, signature: string): SolutionType[] {
    let rest = signature;
    let typeArguments = '';
    for (let before = ''; rest !== before;) {
      before = rest;
      rest = rest.replace(TYPE_ARGUMENTS, (_, list: string) => {
        typeArguments += `,${list}`;
        return '';
      });
    }
    return (rest + typeArguments).match(DOTTED_NAME)?.flatMap((path) => this.at(unit, path)) ?? [];
  }

  private seen(unit: number, types: readonly SolutionType[] = []): SolutionType[] {
    return types.filter(({ assembly }) => this.units.seenBy(unit).has(assembly));
  }
}

/** `A.B.C`, `A.B`, `A` and the global namespace. */
export function withOuterNamespaces(namespace: string): string[] {
  const names = namespace === '' ? [] : namespace.split('.');
  return [...names.map((_, index) => names.slice(0, names.length - index).join('.')), ''];
}
