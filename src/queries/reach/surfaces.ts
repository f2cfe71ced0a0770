// The other types that code can reach through a type, without writing their names.
import type { SymbolKind } from '../../binding/results.js';
import { parseStored } from '../../store/errors.js';
import type { Database } from '../../store/open.js';
import { type StoredDeclaration, usagesIn } from '../../store/reads/bindings.js';
import type { BindingRow } from '../../store/reads/projects.js';
import { type StoredPlace, USES } from '../../store/reads/symbols.js';
import type { CodeIndex } from '../code/code-index.js';
import { isImplicitMember } from '../code/conventions.js';
import { groupBy } from '../grouping.js';
import { memoize } from '../memoize.js';
import type { SolutionType } from '../code/solution-types.js';

interface Surface {
  readonly kind: SymbolKind | undefined;
  readonly bases: readonly SolutionType[];
  /** Reached with no member's name: through bases, constraints, constructors, operators, `foreach` and the like. */
  readonly implicit: ReadonlySet<SolutionType>;
  /** The types in the signatures of the members of each name. */
  readonly members: ReadonlyMap<string, ReadonlySet<SolutionType>>;
  readonly privateMembers: ReadonlyMap<string, ReadonlySet<SolutionType>>;
  /** The names of the members that may extend other types. */
  readonly extensions: ReadonlySet<string>;
}

interface MutableSurface extends Surface {
  kind: SymbolKind | undefined;
  readonly implicit: Set<SolutionType>;
  readonly members: Map<string, Set<SolutionType>>;
  readonly privateMembers: Map<string, Set<SolutionType>>;
  readonly extensions: Set<string>;
}

interface TypeUse {
  readonly type: SolutionType;
  readonly line: number;
  readonly column: number;
  readonly use: (typeof USES)[number];
  readonly from: number;
}

export class Surfaces {
  constructor(
    private readonly database: Database,
    private readonly index: CodeIndex,
  ) {}

  readonly of = memoize((type: SolutionType): Surface => {
    for (const binding of this.index.bindingsDeclaring(type.id)) this.addPartsIn(binding);
    return this.partialSurfaceOf(type);
  });

  private readonly partialSurfaceOf = memoize((type: SolutionType): MutableSurface => {
    const bases = this.index.basesOf(type.id).flatMap(({ id }) => this.index.types.byId.get(id) ?? []);
    const implicit = new Set(type.outer ? [...bases, type.outer] : bases);
    return { kind: undefined, bases, implicit, members: new Map(), privateMembers: new Map(), extensions: new Set() };
  });

  private readonly addPartsIn = memoize(({ id: binding, unit }: BindingRow): void => {
    const declarations = this.index.declarationsIn(binding);
    const typeUses = groupBy(this.typeUsesIn(binding), ({ from }) => from);
    const members = groupBy(declarations, ({ container }) => container);
    for (const { symbol, kind } of declarations) {
      const type = this.index.types.byId.get(symbol);
      if (type) this.addPart(unit, type, kind, members.get(type.id) ?? [], typeUses.get(type.id) ?? []);
    }
  });

  private *typeUsesIn(binding: number): Generator<TypeUse> {
    for (const [symbol, places] of usagesIn(this.database, binding)) {
      const type = this.index.types.byId.get(symbol);
      if (type)
        for (const [line, column, use, from] of parseStored<StoredPlace[]>(places))
          yield { type, line, column, use: USES[use], from };
    }
  }

  private addPart(
    unit: number,
    type: SolutionType,
    ownKind: SymbolKind,
    members: readonly StoredDeclaration[],
    typeUses: readonly TypeUse[],
  ): void {
    const surface = this.partialSurfaceOf(type);
    surface.kind = ownKind;
    const inSignatures = new Set<SolutionType>();
    members.forEach(({ key, name, kind, accessibility, type: returned, line }, index) => {
      if (key.startsWith('T:')) return;
      const parameters = key.includes('(') ? key.slice(key.indexOf('(')) : '';
      const exposed = this.index.types.inSignature(unit, `${returned ?? ''},${parameters}`);
      for (const other of exposed) inSignatures.add(other);
      // A constant hands on the values that it is made of, which can collide as case labels.
      if (kind === 'constant' || kind === 'enum member') {
        const end = members.at(index + 1)?.line ?? Infinity;
        for (const typeUse of typeUses) if (line <= typeUse.line && typeUse.line <= end) exposed.push(typeUse.type);
      }
      const isPrivate = accessibility === 'private' && !(kind === 'field' && ownKind.endsWith('struct'));
      const byName = isPrivate ? surface.privateMembers : surface.members;
      if (!byName.has(name)) byName.set(name, new Set());
      const holder = !isPrivate && isImplicitMember(kind, name, ownKind) ? surface.implicit : byName.get(name)!;
      for (const other of exposed) holder.add(other);
      if (type.mayExtend && !isPrivate && parameters !== '') surface.extensions.add(name);
    });

    for (const { type: other, use } of typeUses)
      if (use === 'base' || (use === 'signature' && !inSignatures.has(other))) surface.implicit.add(other);
    for (const other of this.inHeader(unit, members.at(0), typeUses)) surface.implicit.add(other);
  }

  /** The types in constraints and a primary constructor: those named before the first member, except as its type. */
  private inHeader(unit: number, first: StoredDeclaration | undefined, typeUses: readonly TypeUse[]): SolutionType[] {
    const isEarlier = ({ line, column }: TypeUse) => !first || (line - first.line || column - first.column) < 0;
    const types = typeUses
      .filter((typeUse) => typeUse.use === 'signature' && isEarlier(typeUse))
      .map(({ type }) => type);
    for (const own of this.index.types.inSignature(unit, first?.type ?? ''))
      if (types.includes(own)) types.splice(types.indexOf(own), 1);
    return types;
  }
}
