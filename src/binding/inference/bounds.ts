// The bounds that type inference gathers for each type parameter (12.6.3.9 to 12.6.3.11), and how they fix it (12.6.3.12).
import type { Context } from '../context.js';
import { implicitTypeConversion } from '../conversions/implicit.js';
import { Conversion } from '../conversions/kinds.js';
import { hasSpanConversions } from '../conversions/spans.js';
import { isArrayInterface, spanElementOf } from '../members/collection-types.js';
import { constructionsOf, isReferenceType, supertypesOf } from '../members/supertypes.js';
import { isNamedUnknown, unknownType } from '../model/expressions.js';
import { isMethodPlaceholder, namedType } from '../model/interning.js';
import { Tag, Traits, type BoundType, type NamedType, type UnboundType } from '../model/meanings.js';
import { tupleElementsOf } from '../model/tuples.js';
import {
  componentsOf,
  haveSameShape,
  isSameType,
  mapComponents,
  underlyingOfNullable,
  wellKnownOf,
} from '../model/types.js';
import { headerOf } from '../signatures/type-headers.js';

export type Direction = 'exact' | 'lower' | 'upper';

const NONE: readonly never[] = [];

export class Variable {
  private exact: readonly BoundType[] = NONE;
  private lower: readonly BoundType[] = NONE;
  private upper: readonly BoundType[] = NONE;
  /** The delegate types of lambdas and method groups, which count only where nothing else does. */
  functionTypes: readonly BoundType[] = NONE;
  /** Set where an unseen type might have given it a bound. */
  unseenBound: UnboundType | undefined = undefined;

  get hasBounds(): boolean {
    const { exact, lower, upper } = this;
    return exact.length + lower.length + upper.length + this.functionTypes.length > 0 || this.unseenBound !== undefined;
  }

  add(direction: Direction, type: BoundType): void {
    const bounds = this[direction];
    if (!bounds.includes(type)) this[direction] = bounds.length === 0 ? [type] : [...bounds, type];
  }

  /** Undefined where the bounds contradict one another. */
  fix(context: Context): BoundType | undefined {
    const { exact, lower, upper } = this;
    const all = exact.length > 0 ? exact : upper.length === 0 ? lower : [...lower, ...upper];
    if (all.length === 0)
      return this.unseenBound ?? (new Set(this.functionTypes).size === 1 ? this.functionTypes[0] : undefined);
    if (exact.length + lower.length + upper.length === 1) return all[0];
    const unbound = all.find((type) => type.tag === Tag.Unbound);
    if (unbound !== undefined && exact.length === 0)
      return all.every((type) => isNamedUnknown(type) && type.text === unbound.text)
        ? unbound
        : unknownType(unbound.gap);
    const converts = (from: BoundType, to: BoundType): boolean =>
      implicitTypeConversion(context, from, to) !== Conversion.None;
    const known = all.filter(({ traits }) => !(traits & Traits.Unbound));
    const candidates = (known.length > 0 ? known : all).filter(
      (candidate) =>
        exact.every((bound) => (bound.traits | candidate.traits) & Traits.Unbound || isSameType(bound, candidate)) &&
        lower.every((bound) => converts(bound, candidate)) &&
        upper.every((bound) => converts(candidate, bound)),
    );
    const best = candidates.filter((candidate) => candidates.every((other) => converts(other, candidate)));
    if (best.length === 0) return undefined;
    if (best.every((type) => isSameType(type, best[0]))) return best.reduce(merge);
    // Where an unseen base makes each convert to the other, either may be the answer.
    const open = best.map((type) => unseenIn(context, type)).find(Boolean);
    return open && unknownType(open.gap);
  }
}

/** A component that is unbound, or else an unseen base or part of the type or of a component. */
function unseenIn(context: Context, type: BoundType): UnboundType | undefined {
  if (type.tag === Tag.Unbound) return type;
  return (
    supertypesOf(context, type).unbound ??
    componentsOf(type)
      .map((part) => unseenIn(context, part))
      .find(Boolean)
  );
}

/** Of two types with an identity conversion: `dynamic` beats `object`, and tuples keep the names that they share. */
function merge(a: BoundType, b: BoundType): BoundType {
  if (a === b || !haveSameShape(a, b)) return b.tag === Tag.Dynamic ? b : a;
  const others = componentsOf(b);
  let index = 0;
  const merged = mapComponents(a, (component) => merge(component, others[index++]));
  if (merged.tag !== Tag.Named || b.tag !== Tag.Named) return merged;
  const names = merged.elementNames?.map((name, position) => (name === b.elementNames?.[position] ? name : undefined));
  return namedType(merged.symbol, merged.typeArguments, names?.some(Boolean) ? names : undefined);
}

/** The type parameters of one call. They stand in the method's signature as placeholders. */
export class Bounds {
  readonly variables: Variable[] = [];
  readonly fixed: (BoundType | undefined)[] = [];

  constructor(
    private readonly context: Context,
    count: number,
  ) {
    for (let ordinal = 0; ordinal < count; ordinal++) {
      this.variables.push(new Variable());
      this.fixed.push(undefined);
    }
  }

  unfixedVariableAt(type: BoundType): Variable | undefined {
    return isMethodPlaceholder(type) && this.fixed[type.ordinal] === undefined
      ? this.variables[type.ordinal]
      : undefined;
  }

  /** The positions of the unfixed type parameters within the type, as bits. */
  unfixedIn(type: BoundType): number {
    if (!(type.traits & Traits.Open)) return 0;
    if (type.tag === Tag.TypeParameter) return this.unfixedVariableAt(type) === undefined ? 0 : 1 << type.ordinal;
    return componentsOf(type).reduce((bits, component) => bits | this.unfixedIn(component), 0);
  }

  infer(direction: Direction, source: BoundType, target: BoundType): void {
    const variable = this.unfixedVariableAt(target);
    if (variable !== undefined) return variable.add(direction, source);
    if (!(target.traits & Traits.Open)) return;
    if (source.tag === Tag.Unbound) return this.leaveOpen(target, source);
    if (direction === 'exact') this.inferExactly(source, target);
    else if (!this.inferFromShape(direction, source, target)) this.inferFromConstruction(direction, source, target);
  }

  /** Notes that an unseen type might have bounded the type parameters in the target. */
  leaveOpen(target: BoundType, { gap }: UnboundType): void {
    const bits = this.unfixedIn(target);
    this.variables.forEach((variable, ordinal) => {
      if (bits & (1 << ordinal)) variable.unseenBound ??= unknownType(gap);
    });
  }

  private inferExactly(source: BoundType, target: BoundType): void {
    if (haveSameShape(source, target)) return this.inferEach('exact', componentsOf(source), componentsOf(target));
    const elements = this.spanElements(source, target);
    if (elements !== undefined) this.infer('exact', ...elements);
  }

  private inferEach(direction: Direction, sources: readonly BoundType[], targets: readonly BoundType[]): void {
    for (let index = 0; index < sources.length; index++) this.infer(direction, sources[index], targets[index]);
  }

  /** Nullables, tuples, arrays and spans. Returns whether the types were such. */
  private inferFromShape(direction: 'lower' | 'upper', source: BoundType, target: BoundType): boolean {
    const [nullable, nullableTarget] = [underlyingOfNullable(source), underlyingOfNullable(target)];
    if (nullable !== undefined && nullableTarget !== undefined) {
      this.infer(direction === 'lower' ? direction : 'exact', nullable, nullableTarget);
      return true;
    }
    const [tuple, tupleTarget] = [tupleElementsOf(source), tupleElementsOf(target)];
    if (direction === 'lower' && tuple !== undefined && tuple.length === tupleTarget?.length) {
      this.inferEach(direction, tuple, tupleTarget);
      return true;
    }
    const elements =
      arrayElements(direction, source, target) ??
      (direction === 'lower' ? this.spanElements(source, target) : undefined);
    if (elements === undefined) return false;
    const isCovariant = wellKnownOf(target) !== 'Span<T>' && isReferenceType(this.context, elements[0]);
    this.infer(isCovariant ? direction : 'exact', ...elements);
    return true;
  }

  private spanElements(source: BoundType, target: BoundType): [BoundType, BoundType] | undefined {
    const to = spanElementOf(target);
    if (to === undefined || !hasSpanConversions(this.context)) return undefined;
    const ofSpan = wellKnownOf(target) === 'ReadOnlySpan<T>' ? spanElementOf(source) : undefined;
    const from = source.tag === Tag.Array && source.rank === 1 ? source.element : ofSpan;
    return from && [from, to];
  }

  private inferFromConstruction(direction: 'lower' | 'upper', source: BoundType, target: BoundType): void {
    const { context } = this;
    const [derived, base] = direction === 'lower' ? [source, target] : [target, source];
    if (base.tag !== Tag.Named) return haveSameShape(source, target) ? this.inferExactly(source, target) : undefined;
    const constructions =
      derived.tag === Tag.Named && derived.symbol === base.symbol
        ? [derived]
        : constructionsOf(context, derived, base.symbol);
    if (constructions.length === 0) {
      const { unbound, unboundClass } = supertypesOf(context, derived);
      const unseen = base.symbol.kind === 'interface' ? unbound : base.symbol.isSealed ? undefined : unboundClass;
      return unseen && this.leaveOpen(target, unseen);
    }
    if (!constructions.every((type) => isSameType(type, constructions[0]))) return;
    const [from, to] = direction === 'lower' ? [constructions[0], base] : [base, constructions[0]];
    const { typeParameters } = headerOf(context, base.symbol);
    from.typeArguments.forEach((argument, index) => {
      const variance = isReferenceType(context, argument) ? typeParameters[index]?.variance : undefined;
      const opposite = direction === 'lower' ? 'upper' : 'lower';
      this.infer(
        variance === undefined ? 'exact' : variance === 'out' ? direction : opposite,
        argument,
        to.typeArguments[index],
      );
    });
  }
}

function arrayElements(
  direction: 'lower' | 'upper',
  source: BoundType,
  target: BoundType,
): [BoundType, BoundType] | undefined {
  const [array, other] = direction === 'lower' ? [source, target] : [target, source];
  if (array.tag !== Tag.Array) return undefined;
  const ofInterface = array.rank === 1 && isArrayInterface(other) ? (other as NamedType).typeArguments[0] : undefined;
  const element = other.tag === Tag.Array && other.rank === array.rank ? other.element : ofInterface;
  return element && (direction === 'lower' ? [array.element, element] : [element, array.element]);
}
