// The base class and interfaces of a type, resolved on demand and safe against cycles.
import type { MetadataType } from '../../metadata/model.js';
import { DeclarationKind } from '../../summary/outline.js';
import { MetadataTypeSymbol, SourceType, type Gap, type TypePart, type TypeSymbol } from '../../symbols/index.js';
import type { Context } from '../context.js';
import { NO_TYPES, Tag, unbound, type BoundType, type NamedType, type UnboundType } from '../model/meanings.js';
import { identityOf } from '../model/type-text.js';
import { substituteNamed } from '../model/types.js';
import { isMissing } from '../names/missing-types.js';
import { bindBaseType } from '../names/type-names.js';
import type { Session } from '../session.js';
import type { UnitView } from '../unit-view.js';
import type { FileScopes } from './scopes.js';

export interface Bases {
  /** Undefined where none is written. */
  readonly baseClass: NamedType | UnboundType | undefined;
  readonly interfaces: readonly (NamedType | UnboundType)[];
  /** The first base whose name is in error. Such a base gives the type nothing, so the fields above leave it out. */
  readonly missing?: UnboundType | undefined;
}

export const NO_BASES: Bases = { baseClass: undefined, interfaces: [] };

/** Binds the base list of one part. The caller has told the guard that the type is being resolved. */
export function bindBaseList(scopes: FileScopes, part: TypePart): readonly BoundType[] {
  const { bases, name } = part.declaration;
  if (bases.length === 0) return NO_TYPES;
  const scope = scopes.ofHeader(part);
  return bases.map((base) => bindBaseType(scope, base, name));
}

/** Sorts one part's bases into a class and interfaces, dropping what the compiler rejects. */
export function classifyBases(type: SourceType, bases: readonly BoundType[]): Bases {
  if (bases.length === 0 || type.kind === 'enum') return NO_BASES;
  let baseClass: Bases['baseClass'];
  let missing: Bases['missing'];
  const interfaces: (NamedType | UnboundType)[] = [];
  for (let index = 0; index < bases.length; index++) {
    const base = bases[index];
    if (base.tag !== Tag.Named && base.tag !== Tag.Unbound) continue;
    const mayBeClass = index === 0 && type.kind === 'class';
    if (base.tag === Tag.Unbound) {
      if (isMissing(base) && base.useSiteDiagnostic === undefined) missing ??= base;
      else if (mayBeClass) baseClass = base;
      else interfaces.push(base);
    } else if (base.symbol.kind === 'interface') {
      interfaces.push(base);
    } else if (type.kind === 'class' && !base.symbol.isSealed) {
      baseClass ??= type.isStatic && base.symbol.keyword !== 'object' ? unbound(base.symbol.name) : base;
    }
  }
  return { baseClass, interfaces, missing };
}

/** As written, cycles included. */
export function declaredBasesOf(context: Context, type: TypeSymbol): Bases {
  context.lookups?.addType(type);
  if (type instanceof MetadataTypeSymbol) return metadataBasesOf(context, type);
  const { session } = context;
  if (!(type instanceof SourceType) || (!session.guard.isIdle && session.guard.isResolving(type))) return NO_BASES;
  const cached = session.bases.get(type);
  if (cached !== undefined && !cached.isOnCycle) return cached.value;
  return resolveBases(session, type);
}

/** The missing base that may have been meant as the base class. */
export function missingBaseClassOf(context: Context, type: TypeSymbol): UnboundType | undefined {
  const { baseClass, missing } = declaredBasesOf(context, type);
  return baseClass === undefined ? missing : undefined;
}

function resolveBases(session: Session, type: SourceType): Bases {
  return session.guard.resolveOnce(session.bases, type, () => {
    const ofParts = type.parts.map((part) => classifyBases(type, bindBaseList(session.scopesOf(part.file), part)));
    return ofParts.length === 1 ? ofParts[0] : mergeParts(ofParts);
  });
}

function mergeParts(ofParts: readonly Bases[]): Bases {
  const classes = ofParts.flatMap(({ baseClass }) => baseClass ?? []);
  const named = classes.filter((base) => base.tag === Tag.Named);
  const disagree = named.some((base) => identityOf(base) !== identityOf(named[0]));
  return {
    baseClass: disagree ? unbound('?') : (named[0] ?? classes[0]),
    interfaces: ofParts.flatMap(({ interfaces }) => interfaces),
    missing: ofParts.find(({ missing }) => missing !== undefined)?.missing,
  };
}

function metadataBasesOf({ unit }: Context, type: MetadataTypeSymbol): Bases {
  let bases = unit.metadataBases.get(type);
  if (bases === undefined) unit.metadataBases.set(type, (bases = new MetadataBases(unit, type.metadata)));
  return bases;
}

class MetadataBases implements Bases {
  readonly baseClass: Bases['baseClass'];
  private knownInterfaces: Bases['interfaces'] | undefined = undefined;

  constructor(
    private readonly unit: UnitView,
    private readonly metadata: MetadataType,
  ) {
    const { base } = metadata;
    this.baseClass = base && asBase(unit.typeOfSignature(base));
  }

  /** Lookup in a class never needs them, and a numeric type has dozens. */
  get interfaces(): Bases['interfaces'] {
    return (this.knownInterfaces ??= this.metadata.interfaces.map((signature) =>
      asBase(this.unit.typeOfSignature(signature)),
    ));
  }
}

function asBase(type: BoundType): NamedType | UnboundType {
  return type.tag === Tag.Named || type.tag === Tag.Unbound ? type : unbound('?');
}

function baseClassOf(context: Context, type: TypeSymbol): BoundType | undefined {
  const { baseClass } = declaredBasesOf(context, type);
  if (baseClass !== undefined || !(type instanceof SourceType)) return baseClass;
  const { guard } = context.session;
  if (type.keyword === 'object' || type.kind === 'interface') return undefined;
  return !guard.isIdle && guard.isResolving(type) ? undefined : context.unit.systemType(defaultBaseOf(type));
}

function defaultBaseOf({ kind, declarationKind }: SourceType): string {
  if (declarationKind === DeclarationKind.Delegate) return 'MulticastDelegate';
  return kind === 'struct' ? 'ValueType' : kind === 'enum' ? 'Enum' : 'Object';
}

/**
 * Visits the base classes, nearest first, until `visit` returns true. Past a base that is unknown or in error,
 * which it returns, or past a cycle, only `object` is left.
 */
export function visitBaseClasses(
  context: Context,
  type: NamedType,
  visit: (base: NamedType) => boolean,
): UnboundType | undefined {
  // Brent's cycle detection: the checkpoint moves after 1, 2, 4, … steps.
  let checkpoint = type.symbol;
  for (let current = type, steps = 1; ; steps++) {
    const base = baseClassOf(context, current.symbol);
    if (base === undefined) return undefined;
    if (base.tag !== Tag.Named || base.symbol === checkpoint) {
      const object = context.unit.keywordType('object');
      if (object.tag === Tag.Named) visit(object);
      return base.tag === Tag.Unbound ? base : undefined;
    }
    if ((steps & (steps - 1)) === 0) checkpoint = base.symbol;
    current = substituteNamed(base, current.typeArguments);
    if (visit(current)) return undefined;
  }
}

/** The base interfaces at any depth, each once, and the gap if one of them is unknown. */
export function allInterfacesOf(context: Context, type: NamedType): { interfaces: NamedType[]; gap: Gap | undefined } {
  const interfaces: NamedType[] = [];
  const seen = new Set([type.symbol]);
  let gap: Gap | undefined;
  for (let index = -1; index < interfaces.length; index++) {
    const derived = index < 0 ? type : interfaces[index];
    for (const base of declaredBasesOf(context, derived.symbol).interfaces) {
      if (base.tag === Tag.Unbound) gap ??= base.gap;
      else if (!seen.has(base.symbol)) {
        seen.add(base.symbol);
        interfaces.push(substituteNamed(base, derived.typeArguments));
      }
    }
  }
  return { interfaces, gap };
}

/** A type depends on its declared bases and on the type around it. Only its own assembly can lead back to it. */
export function dependsOn(context: Context, start: TypeSymbol, target: SourceType): boolean {
  if (start.assembly !== target.assembly) return false;
  const reached = new Set([start]);
  for (const type of reached) {
    if (type === target) return true;
    if (type.assembly !== target.assembly) continue;
    const { baseClass, interfaces } = declaredBasesOf(context, type);
    for (const base of type.kind === 'interface' ? interfaces : [baseClass]) {
      if (base?.tag === Tag.Named) reached.add(base.symbol);
    }
    if (type.container !== undefined) reached.add(type.container);
  }
  return false;
}

/** Whether the type is, or derives from, one that passes the test; undefined when an unknown base leaves it open. */
export function derivesFrom(
  context: Context,
  type: NamedType,
  test: (symbol: TypeSymbol) => boolean,
): boolean | undefined {
  let isFound = test(type.symbol);
  if (isFound) return true;
  const gap = visitBaseClasses(context, type, ({ symbol }) => (isFound = test(symbol)))?.gap;
  return isFound || (gap === undefined ? false : undefined);
}
