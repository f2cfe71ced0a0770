// Each use of a type, a namespace or a member in a file, with the project, namespace and type at both of its ends.
import type { ReferenceUse } from '../../binding/results.js';
import { parseStored } from '../../store/errors.js';
import type { Database } from '../../store/open.js';
import { readDeclaringTypes, typesDeclaredIn, usagesIn } from '../../store/reads/bindings.js';
import { currentUseCountsIn, currentUsesIn } from '../../store/reads/member-uses.js';
import { type BindingRow, bindingsOfFile } from '../../store/reads/projects.js';
import {
  containerOf,
  type StoredPlace,
  type SymbolRow,
  symbolsWithKey,
  symbolWithId,
  USES,
} from '../../store/reads/symbols.js';
import { groupBy } from '../grouping.js';
import { memoize, once } from '../memoize.js';
import type { Place } from '../model.js';
import { isType } from '../symbols/kinds.js';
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

export type UseCounter = (from: Endpoint, to: Endpoint, isOfMember: boolean, uses: number) => void;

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

  /** The same uses without their places, and with a member standing for its type, which is several times quicker. */
  countInFile(file: string, isWanted: UseFilter, count: UseCounter): void {
    const bindings = bindingsOfFile(this.database, file);
    if (bindings.length !== 1) {
      for (const { from, to } of this.ofFile(file, isWanted)) count(from, to, to.member !== undefined, 1);
      return;
    }
    const [binding] = bindings;
    const { project } = this.units.get(binding.unit);
    const endpointOf = this.endpointsFor(binding.unit);
    const holderOf = this.holdersIn(binding);
    for (const { from, to } of this.namesIn(binding, holderOf, isWanted)) count(from, to, false, 1);
    const [sources, targets, counts] = currentUseCountsIn(this.database, binding.id);
    const declaringTypes = this.declaringTypes();
    targets.forEach((target, index) => {
      const to = endpointOf(declaringTypes.get(target) ?? target)!;
      const source = sources[index];
      if (isWanted(to, project)) count(holderOf(declaringTypes.get(source) ?? source), to, true, counts[index]);
    });
  }

  private ofBinding(binding: BindingRow, isWanted: UseFilter): SymbolUse[] {
    const { id, unit, file } = binding;
    const { project } = this.units.get(unit);
    const endpointOf = this.endpointsFor(unit);
    const holderOf = this.holdersIn(binding);
    const uses = this.namesIn(binding, holderOf, isWanted);
    for (const [source, target, firstLine, places] of currentUsesIn(this.database, id)) {
      const to = endpointOf(target)!;
      if (!isWanted(to, project)) continue;
      for (const [line, column] of places)
        uses.push({ file, line: firstLine + line, column, use: 'body', from: holderOf(source), to });
    }
    return uses;
  }

  private namesIn(
    { id, unit, file }: BindingRow,
    holderOf: (symbol: number) => Endpoint,
    isWanted: UseFilter,
  ): SymbolUse[] {
    const { project } = this.units.get(unit);
    const endpointOf = this.endpointsFor(unit);
    const uses: SymbolUse[] = [];
    for (const [symbol, places] of usagesIn(this.database, id)) {
      const to = endpointOf(symbol);
      if (!to || !isWanted(to, project)) continue;
      for (const [line, column, use, holder] of parseStored<StoredPlace[]>(places))
        uses.push({ file, line, column, use: USES[use], from: holderOf(holder), to });
    }
    return uses;
  }

  /** A using directive or a top-level statement stands outside the file's types, and counts for the first of them. */
  private holdersIn({ id, unit }: BindingRow): (symbol: number) => Endpoint {
    const endpointOf = this.endpointsFor(unit);
    const outside = once((): Endpoint => {
      const [first] = typesDeclaredIn(this.database, id);
      const { project } = this.units.get(unit);
      return first === undefined ? { project, namespace: undefined, type: undefined } : endpointOf(first)!;
    });
    return memoize((symbol) => {
      if (symbol === 0) return outside();
      const holder = endpointOf(symbol)!;
      const isInDeclaredType = this.declaredTypeWith(holder.type!) !== undefined;
      return isInDeclaredType ? holder : { ...outside(), member: holder.member };
    });
  }

  private readonly declaringTypes = once(() => readDeclaringTypes(this.database));

  private readonly declaredTypes = new Map<string, SymbolRow>();

  private readonly symbolOf = memoize((id: number) => {
    const symbol = symbolWithId(this.database, id);
    if (symbol.isDeclared && isType(symbol)) this.declaredTypes.set(symbol.key, symbol);
    return symbol;
  });

  private declaredTypeWith(key: string): SymbolRow | undefined {
    return this.declaredTypes.get(key) ?? this.typesWithKey(key).find(({ isDeclared }) => isDeclared);
  }

  private readonly typesWithKey = memoize((key: string) => symbolsWithKey(this.database, key));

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
    const declared = this.declaredTypeWith(key);
    if (declared) return this.namespaceOf(this.symbolOf(containerOf(this.database, declared.id)!).key);
    // A key does not tell a nested type from one in a namespace, but the outer type has mostly been named too.
    const names = key.slice('T:'.length).split('.');
    do names.pop();
    while (names.length > 0 && (names.at(-1)!.includes('`') || this.typesWithKey(`T:${names.join('.')}`).length > 0));
    return `N:${names.join('.')}`;
  });
}
