// All that a type derives from or implements, with its type arguments in place.
import { SourceType, type Gap, type TypeSymbol } from '../../symbols/index.js';
import { DeclarationKind } from '../../summary/outline.js';

import type { Context } from '../context.js';
import { memoize } from '../dependencies/memo.js';
import { declaredBasesOf } from '../lookup/bases.js';
import { SDK_GENERATOR_GAP } from '../generators.js';
import { gapInType } from '../lookup/gaps.js';
import { typeParametersOfMethod } from '../lookup/scopes.js';
import { unknownType } from '../model/expressions.js';
import {
  Tag,
  type BoundType,
  type NamedType,
  type TypeParameterInfo,
  type TypeParameterType,
  type UnboundType,
} from '../model/meanings.js';
import { mapConstraints } from '../model/signature.js';
import { isValueType, keywordOf, substitute, substituteMethod, wellKnownOf } from '../model/types.js';
import { importType, signatureOf } from '../signatures/signatures.js';
import { headerOf } from '../signatures/type-headers.js';

export interface Supertypes {
  /** Nearest first. For a type parameter they begin with its effective base class (15.2.5); an interface has `object`. */
  readonly classes: readonly NamedType[];
  readonly interfaces: readonly NamedType[];
  /** How many of those, from the first, constrain a type parameter and so give it members. The rest are its classes'. */
  readonly constraintCount: number;
  /** Those that a type parameter depends on. */
  readonly typeParameters: readonly TypeParameterType[];
  /** A base class that is unknown or in error. It stands before the last of `classes`, which is `object`. */
  readonly unboundClass: UnboundType | undefined;
  /** Set where the lists may be incomplete: by such a class, by such an interface, or by an unseen part. */
  readonly unbound: UnboundType | undefined;
  /** False where only an unseen part, or another version of an assembly, could add to the lists. */
  readonly namesUnboundBase: boolean;
}

/** Only a cycle that expands, such as `I<T> : I<I<T>>`, has more. */
const MAX_INTERFACES = 2000;
const NO_CONSTRAINTS: TypeParameterInfo = {
  name: '',
  variance: undefined,
  primaryConstraint: undefined,
  hasConstructorConstraint: false,
  allowsRefStruct: false,
  constraintTypes: [],
};

export const supertypesOf = memoize((context, type: BoundType): Supertypes => {
  const collector = new Collector(context);
  collector.addBasesOf(type);
  return collector.finish(type);
});

class Collector {
  private readonly classes: NamedType[] = [];
  private readonly interfaces = new Set<NamedType>();
  private readonly typeParameters = new Set<TypeParameterType>();
  private unboundClass: UnboundType | undefined = undefined;
  private unbound: UnboundType | undefined = undefined;
  private hasUnboundInterface = false;

  constructor(private readonly context: Context) {}

  addBasesOf(type: BoundType): void {
    const { unit } = this.context;
    if (type.tag === Tag.Named) this.addClasses(this.baseClassOf(type));
    else if (type.tag === Tag.TypeParameter) this.addConstraintsOf(type);
    else if (type.tag === Tag.Array) {
      this.addClasses(unit.wellKnownType('Array'));
      for (const name of type.rank === 1 ? (['IList<T>', 'IReadOnlyList<T>'] as const) : []) {
        const list = unit.wellKnownType(name, type.element);
        if (list.tag === Tag.Named) this.interfaces.add(list);
      }
    }
  }

  finish(type: BoundType): Supertypes {
    const { classes, interfaces, unboundClass } = this;
    if (type.tag === Tag.TypeParameter) this.addBaseInterfaces();
    const constraintCount = interfaces.size;
    for (const derived of type.tag === Tag.Named ? [type, ...classes] : classes) this.addInterfacesOf(derived);
    this.addBaseInterfaces();
    const object = this.context.unit.keywordType('object');
    const hasNoBase = type.tag === Tag.Pointer || type.tag === Tag.FunctionPointer || keywordOf(type) === 'object';
    if (object.tag === Tag.Named && !hasNoBase && classes.at(-1)?.symbol.keyword !== 'object') classes.push(object);
    const unbound = unboundClass ?? this.unbound;
    return {
      classes,
      interfaces: [...interfaces],
      constraintCount,
      typeParameters: [...this.typeParameters],
      unboundClass,
      unbound,
      namesUnboundBase: unboundClass !== undefined || this.hasUnboundInterface,
    };
  }

  private addBaseInterfaces(): void {
    for (const derived of this.interfaces) if (this.interfaces.size < MAX_INTERFACES) this.addInterfacesOf(derived);
  }

  private addClasses(first: BoundType | undefined): void {
    const seen = new Set<TypeSymbol>();
    for (let type = first; type !== undefined; type = this.baseClassOf(type)) {
      if (type.tag === Tag.Unbound) this.unboundClass = type;
      if (type.tag !== Tag.Named || seen.has(type.symbol)) return;
      seen.add(type.symbol);
      this.classes.push(type);
    }
  }

  private baseClassOf({ symbol, typeArguments }: NamedType): BoundType | undefined {
    const { context } = this;
    const { baseClass } = declaredBasesOf(context, symbol);
    if (baseClass !== undefined) return substitute(this.imported(symbol, baseClass), typeArguments);
    if (!(symbol instanceof SourceType) || symbol.kind === 'class' || symbol.kind === 'interface') return undefined;
    return context.unit.wellKnownType(
      symbol.kind === 'struct' ? 'ValueType' : symbol.kind === 'enum' ? 'Enum' : 'MulticastDelegate',
    );
  }

  private addInterfacesOf(type: NamedType): void {
    const { context } = this;
    const { symbol, typeArguments } = type;
    this.addGap(gapInType(context, symbol));
    for (const declared of declaredBasesOf(context, symbol).interfaces)
      this.addInterface(substitute(this.imported(symbol, declared), typeArguments));
    const kind = symbol instanceof SourceType ? symbol.declarationKind : undefined;
    if (kind === DeclarationKind.RecordClass || kind === DeclarationKind.RecordStruct)
      this.addInterface(context.unit.systemType('IEquatable', [type]));
  }

  private imported({ assembly }: TypeSymbol, base: BoundType): BoundType {
    return assembly.isSource ? importType(this.context, base) : base;
  }

  private addInterface(type: BoundType): void {
    if (type.tag === Tag.Named) this.interfaces.add(type);
    if (type.tag !== Tag.Unbound) return;
    this.unbound ??= type;
    this.hasUnboundInterface = true;
  }

  private addGap(gap: Gap | undefined): void {
    if (gap !== undefined) this.unbound ??= unknownType(gap);
  }

  private addConstraintsOf(first: TypeParameterType): void {
    const { context } = this;
    const parameters = new Set([first]);
    const bounds: BoundType[] = [];
    for (const parameter of parameters) {
      const { constraintTypes, primaryConstraint } = constraintsOf(context, parameter);
      if (primaryConstraint === 'struct' || primaryConstraint === 'unmanaged')
        bounds.push(context.unit.wellKnownType('ValueType'));
      for (const type of constraintTypes) {
        if (type.tag === Tag.TypeParameter) parameters.add(type);
        else if (type.tag === Tag.Named && type.symbol.kind === 'interface') this.interfaces.add(type);
        else if (type.tag === Tag.Unbound) this.unbound = this.unboundClass = type;
        else bounds.push(type.tag === Tag.Array ? context.unit.wellKnownType('Array') : type);
      }
    }
    parameters.delete(first);
    for (const parameter of parameters) this.typeParameters.add(parameter);
    const depthOf = (type: BoundType): number => supertypesOf(context, type).classes.length;
    this.addClasses(bounds.sort((a, b) => depthOf(b) - depthOf(a))[0]);
  }
}

export function constraintsOf(context: Context, { owner, ordinal }: TypeParameterType): TypeParameterInfo {
  if (owner === undefined) return NO_CONSTRAINTS;
  if (owner instanceof SourceType) return headerOf(context, owner).typeParameters[ordinal] ?? NO_CONSTRAINTS;
  if ('typeParameters' in owner) return owner.typeParameters[ordinal] ?? NO_CONSTRAINTS;
  const own = typeParametersOfMethod(owner);
  return mapConstraints(signatureOf(context, owner).typeParameters, (type) => substituteMethod(type, own))[ordinal];
}

/** For a type parameter, whether it is known to be one (15.2.5). */
export function isReferenceType(context: Context, type: BoundType): boolean {
  switch (type.tag) {
    case Tag.Named:
      return !isValueType(type);
    case Tag.TypeParameter: {
      if (constraintsOf(context, type).primaryConstraint === 'class') return true;
      const [base] = supertypesOf(context, type).classes;
      const admitsValues =
        base === undefined ||
        base.symbol.keyword === 'object' ||
        wellKnownOf(base) === 'ValueType' ||
        wellKnownOf(base) === 'Enum';
      return !admitsValues && !isValueType(base);
    }
    default:
      return type.tag === Tag.Array || type.tag === Tag.Dynamic || type.tag === Tag.Anonymous;
  }
}

/** Whether `base` is among the classes or interfaces of `type`. `object` counts as a base of every interface. */
export function hasSupertype(context: Context, type: BoundType, base: BoundType): boolean {
  if (base.tag !== Tag.Named) return false;
  const { classes, interfaces } = supertypesOf(context, type);
  return (base.symbol.kind === 'interface' ? interfaces : classes).includes(base);
}

/** The constructions of a generic type that the type is, derives from or implements. */
export function constructionsOf(context: Context, type: BoundType, definition: TypeSymbol): NamedType[] {
  const { classes, interfaces } = supertypesOf(context, type);
  const found = (definition.kind === 'interface' ? interfaces : classes).filter(({ symbol }) => symbol === definition);
  return type.tag === Tag.Named && type.symbol === definition ? [type, ...found] : found;
}

/** What `base` means in a type. If none of its parts that we see names a base class, an unseen part may. */
export function directBaseOf(context: Context, type: NamedType): BoundType | undefined {
  const { classes, unboundClass } = supertypesOf(context, type);
  if (classes.length > 1) return classes[0];
  const gap = type.symbol.kind === 'class' ? gapInType(context, type.symbol) : undefined;
  return unboundClass ?? (gap === undefined || gap === SDK_GENERATOR_GAP ? classes[0] : unknownType(gap));
}
