// The other types that code can get hold of through a type, without writing their names.
import type { SymbolKind } from '../../binding/results.js';
import { parseStored } from '../../store/errors.js';
import type { Database } from '../../store/open.js';
import {
  bindingsDeclaring,
  declarationsOfBinding,
  type StoredDeclaration,
  usagesIn,
} from '../../store/reads/bindings.js';
import { bindingWithId } from '../../store/reads/projects.js';
import { directBasesOf, type StoredPlace, USES } from '../../store/reads/symbols.js';
import { groupBy } from '../grouping.js';
import { remembered } from '../remembered.js';
import type { SourceType, SourceTypes } from './source-types.js';

interface Surface {
  readonly kind: SymbolKind | undefined;
  readonly bases: readonly SourceType[];
  /** Reached with no member's name: through bases, constraints, constructors, operators, `foreach` and the like. */
  readonly implicit: ReadonlySet<SourceType>;
  /** The types in the signatures of the members of each name. */
  readonly members: ReadonlyMap<string, ReadonlySet<SourceType>>;
  readonly privateMembers: ReadonlyMap<string, ReadonlySet<SourceType>>;
  /** The names of the members that may extend other types. */
  readonly extensions: ReadonlySet<string>;
}

interface OpenSurface extends Surface {
  kind: SymbolKind | undefined;
  readonly implicit: Set<SourceType>;
  readonly members: Map<string, Set<SourceType>>;
  readonly privateMembers: Map<string, Set<SourceType>>;
  readonly extensions: Set<string>;
}

interface Mention {
  readonly type: SourceType;
  readonly line: number;
  readonly column: number;
  readonly use: (typeof USES)[number];
  readonly from: number;
}

/** The members that the compiler calls for statements, initializers, patterns, queries and interpolated strings. */
const PATTERN_NAMES = new Set(
  `GetEnumerator GetAsyncEnumerator Current MoveNext MoveNextAsync Dispose DisposeAsync Deconstruct Add Length Count
  Slice GetAwaiter GetResult IsCompleted OnCompleted UnsafeOnCompleted GetPinnableReference AppendLiteral
  AppendFormatted Select SelectMany Where Join GroupJoin OrderBy OrderByDescending ThenBy ThenByDescending GroupBy
  Cast`.split(/\s+/),
);

/** Whether code can use such a member without writing its name. */
export function isImplicitMember(kind: SymbolKind, name: string, owner: SymbolKind | undefined): boolean {
  if (kind === 'constructor' || kind === 'indexer' || kind === 'operator') return true;
  // A record is deconstructed by position, and a struct's fields decide whether it is unmanaged.
  if (kind === 'property' && owner?.startsWith('record')) return true;
  if (kind === 'field' && owner?.endsWith('struct')) return true;
  return isPatternName(name);
}

export function isPatternName(name: string): boolean {
  return PATTERN_NAMES.has(name) || name.startsWith('op_');
}

export class Surfaces {
  constructor(
    private readonly database: Database,
    private readonly types: SourceTypes,
  ) {}

  readonly of = remembered((type: SourceType): Surface => {
    for (const binding of bindingsDeclaring(this.database, type.id)) this.readOnce(binding);
    return this.open(type);
  });

  private readonly open = remembered((type: SourceType): OpenSurface => {
    const bases = directBasesOf(this.database, type.id).flatMap(({ id }) => this.types.byId.get(id) ?? []);
    const implicit = new Set(type.outer ? [...bases, type.outer] : bases);
    return { kind: undefined, bases, implicit, members: new Map(), privateMembers: new Map(), extensions: new Set() };
  });

  private readonly readOnce = remembered((binding: number): void => {
    const { unit } = bindingWithId(this.database, binding);
    const declarations = declarationsOfBinding(this.database, binding);
    const mentions = groupBy(this.mentionsIn(binding), ({ from }) => from);
    const members = groupBy(declarations, ({ container }) => container);
    for (const { symbol, kind } of declarations) {
      const type = this.types.byId.get(symbol);
      if (type) this.addPart(unit, type, kind, members.get(type.id) ?? [], mentions.get(type.id) ?? []);
    }
  });

  private *mentionsIn(binding: number): Generator<Mention> {
    for (const [symbol, places] of usagesIn(this.database, binding)) {
      const type = this.types.byId.get(symbol);
      if (type)
        for (const [line, column, use, from] of parseStored<StoredPlace[]>(places))
          yield { type, line, column, use: USES[use], from };
    }
  }

  private addPart(
    unit: number,
    type: SourceType,
    ownKind: SymbolKind,
    members: readonly StoredDeclaration[],
    mentions: readonly Mention[],
  ): void {
    const surface = this.open(type);
    surface.kind = ownKind;
    const inSignatures = new Set<SourceType>();
    members.forEach(({ key, name, kind, accessibility, type: returned, line }, index) => {
      if (key.startsWith('T:')) return;
      const parameters = key.includes('(') ? key.slice(key.indexOf('(')) : '';
      const exposed = this.types.inSignature(unit, `${returned ?? ''},${parameters}`);
      for (const other of exposed) inSignatures.add(other);
      // A constant hands on the values that it is made of, which can collide as case labels.
      if (kind === 'constant' || kind === 'enum member') {
        const end = members.at(index + 1)?.line ?? Infinity;
        for (const mention of mentions) if (line <= mention.line && mention.line <= end) exposed.push(mention.type);
      }
      const isPrivate = accessibility === 'private' && !(kind === 'field' && ownKind.endsWith('struct'));
      const byName = isPrivate ? surface.privateMembers : surface.members;
      if (!byName.has(name)) byName.set(name, new Set());
      const holder = !isPrivate && isImplicitMember(kind, name, ownKind) ? surface.implicit : byName.get(name)!;
      for (const other of exposed) holder.add(other);
      if (type.mayExtend && !isPrivate && parameters !== '') surface.extensions.add(name);
    });

    for (const { type: other, use } of mentions)
      if (use === 'base' || (use === 'signature' && !inSignatures.has(other))) surface.implicit.add(other);
    for (const other of this.inHeader(unit, members.at(0), mentions)) surface.implicit.add(other);
  }

  /** Of constraints and of a primary constructor: all before the first member's name, but for that member's type. */
  private inHeader(unit: number, first: StoredDeclaration | undefined, mentions: readonly Mention[]): SourceType[] {
    const isEarlier = ({ line, column }: Mention) => !first || (line - first.line || column - first.column) < 0;
    const types = mentions
      .filter((mention) => mention.use === 'signature' && isEarlier(mention))
      .map(({ type }) => type);
    for (const own of this.types.inSignature(unit, first?.type ?? ''))
      if (types.includes(own)) types.splice(types.indexOf(own), 1);
    return types;
  }
}
