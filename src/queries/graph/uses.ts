// Each use of a type, a namespace or a member in a file, with the project, namespace and type at both of its ends.
import type { ReferenceUse } from '../../binding/results.js';
import { parseStored } from '../../store/errors.js';
import type { Database } from '../../store/open.js';
import { typesDeclaredIn, usagesIn } from '../../store/reads/bindings.js';
import { currentUsesIn } from '../../store/reads/member-uses.js';
import { type BindingRow, bindingsOfFile } from '../../store/reads/projects.js';
import { containerOf, type StoredPlace, symbolsWithKey, symbolWithId, USES } from '../../store/reads/symbols.js';
import { groupBy } from '../grouping.js';
import { memoize } from '../memoize.js';
import type { Place } from '../model.js';
import { typeKeyOf } from '../symbols/symbol-text.js';
import type { Units } from '../units.js';

/** One end of a use, by the ID that each level of the graph has for it. */
export interface Endpoint {
  /** Undefined for a namespace, and for a type of a referenced assembly. */
  readonly project: string | undefined;
  /** Undefined for a file that declares no type. */
  readonly namespace: string | undefined;
  readonly type: string | undefined;
  /** Only at the ends of a member's use. */
  readonly member?: string;
}

export interface SymbolUse extends Place {
  readonly use: ReferenceUse;
  readonly from: Endpoint;
  readonly to: Endpoint;
}

/** Chooses by the target and the using project, before the places are read. */
export type UseFilter = (to: Endpoint, project: string) => boolean;

export class UseReader {
  constructor(
    private readonly database: Database,
    private readonly units: Units,
  ) {}

  /** A use that several frameworks of a project share is given once. */
  ofFile(file: string, isWanted: UseFilter): SymbolUse[] {
    const bindings = bindingsOfFile(this.database, file);
    const uses = bindings.flatMap((binding) => this.ofBinding(binding, isWanted));
    if (bindings.length === 1) return uses;
    const copies = groupBy(
      uses,
      ({ line, column, from, to }) => `${line} ${column} ${from.project} ${to.member ?? to.type}`,
    );
    return [...copies.values()].map(([use]) => use);
  }

  private ofBinding({ id, unit, file }: BindingRow, isWanted: UseFilter): SymbolUse[] {
    const { project } = this.units.get(unit);
    const endpointOf = this.endpointsFor(unit);
    // A using directive stands outside the types that it serves, and counts for the first of them.
    let outside: Endpoint | undefined;
    const endpointOutside = (): Endpoint => {
      const [first] = typesDeclaredIn(this.database, id);
      return (
        (first === undefined ? undefined : endpointOf(first)) ?? { project, namespace: undefined, type: undefined }
      );
    };
    const holderOf = (holder: number) => (holder === 0 ? (outside ??= endpointOutside()) : endpointOf(holder)!);
    const uses: SymbolUse[] = [];
    for (const [symbol, places] of usagesIn(this.database, id)) {
      const to = endpointOf(symbol);
      if (!to || !isWanted(to, project)) continue;
      for (const [line, column, use, holder] of parseStored<StoredPlace[]>(places))
        uses.push({ file, line, column, use: USES[use], from: holderOf(holder), to });
    }
    const isWantedMember = (symbol: number) => isWanted(endpointOf(symbol)!, project);
    for (const { target: symbol, source: from, line, column } of currentUsesIn(this.database, id, isWantedMember)) {
      // Top-level statements count as their names of types do.
      const holder =
        from === 0 || this.isInDeclaredType(from)
          ? holderOf(from)
          : { ...holderOf(0), member: endpointOf(from)!.member };
      uses.push({ file, line, column, use: 'body', from: holder, to: endpointOf(symbol)! });
    }
    return uses;
  }

  private readonly symbolOf = memoize((id: number) => symbolWithId(this.database, id));

  private readonly typesWithKey = memoize((key: string) => symbolsWithKey(this.database, key));

  private isInDeclaredType(member: number): boolean {
    return this.typesWithKey(typeKeyOf(this.symbolOf(member).key)).some(({ isDeclared }) => isDeclared);
  }

  /** Type parameters are no endpoints. */
  private readonly endpointsFor = memoize((unit: number) =>
    memoize((id: number): Endpoint | undefined => {
      const { key, kind, assembly } = this.symbolOf(id);
      if (kind === 'type parameter') return undefined;
      if (kind === 'namespace') return { project: undefined, namespace: key, type: undefined };
      const type = typeKeyOf(key);
      const project = this.units.seenBy(unit).get(assembly)?.project;
      return { project, namespace: this.namespaceOf(type), type, member: type === key ? undefined : key };
    }),
  );

  private readonly namespaceOf = memoize((key: string): string => {
    if (key.startsWith('N:')) return key;
    const declared = this.typesWithKey(key).find(({ isDeclared }) => isDeclared);
    if (declared) return this.namespaceOf(this.symbolOf(containerOf(this.database, declared.id)!).key);
    // A key does not tell a nested type from one in a namespace, but the outer type has mostly been named too.
    const names = key.slice('T:'.length).split('.');
    do names.pop();
    while (names.length > 0 && (names.at(-1)!.includes('`') || this.typesWithKey(`T:${names.join('.')}`).length > 0));
    return `N:${names.join('.')}`;
  });
}
