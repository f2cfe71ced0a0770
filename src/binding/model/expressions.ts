// Expressions as conversions, type inference and overload resolution see them (12.2), whoever has bound them.
import type { RefKind } from '../../metadata/model.js';
import { Tag, unbound, type BoundType, type UnboundType } from './meanings.js';
import type { Gap } from '../../symbols/index.js';
import type { MemberInstance } from './signature.js';

/** Integers, characters and enum values are bigints. A `decimal` is only as exact as a double. */
export type ConstantValue = bigint | number | string | boolean | null;

/** The forms other than `Value` have conversions that their type, if they have one, does not. */
export const enum Form {
  Value,
  Null,
  Default,
  Throw,
  /** `out var x` or `out _`, which takes the type of its parameter. */
  ImplicitVariable,
  /** `new()` */
  ImplicitCreation,
  InterpolatedString,
  StackAlloc,
  /** The forms from here on have parts. */
  Tuple,
  /** A conditional or switch expression. */
  Branches,
  Collection,
  AnonymousFunction,
  MethodGroup,
}

interface ExpressionOf<F extends Form> {
  readonly form: F;
  /** Its natural type. */
  readonly type: BoundType | undefined;
  readonly constant: ConstantValue | undefined;
}

export type SimpleExpression = ExpressionOf<
  | Form.Value
  | Form.Null
  | Form.Default
  | Form.Throw
  | Form.ImplicitVariable
  | Form.ImplicitCreation
  | Form.InterpolatedString
  | Form.StackAlloc
>;

export interface CompositeExpression extends ExpressionOf<Form.Tuple | Form.Branches> {
  readonly elements: readonly Expression[];
}

export interface CollectionExpression extends ExpressionOf<Form.Collection> {
  /** A spread stands here as a value of its iteration type. */
  readonly elements: readonly Expression[];
}

export interface AnonymousFunction extends ExpressionOf<Form.AnonymousFunction> {
  /** Undefined for `delegate { }`, which takes any. */
  readonly refKinds: readonly RefKind[] | undefined;
  /** Undefined where they are left to be inferred. */
  readonly parameterTypes: readonly BoundType[] | undefined;
  /** Where it is written. */
  readonly returnType: BoundType | undefined;
  readonly isAsync: boolean;
  /** Written with `delegate`, which keeps it from becoming an expression tree. */
  readonly isAnonymousMethod: boolean;
  bodyFor(parameterTypes: readonly BoundType[]): FunctionBody;
  /** The delegate type that it has by itself, if any. */
  functionType(): BoundType | undefined;
}

/** What an anonymous function's body comes to with one list of parameter types. */
export interface FunctionBody {
  /** The operands of its `return` statements, or its expression. */
  readonly results: readonly Expression[];
  /** Whether it would be valid in a function that returns nothing, and in one that returns a value. */
  readonly fitsVoid: boolean;
  readonly fitsValue: boolean;
  readonly hasErrors: boolean;
  /** How many of its uses are unknown. Each may be an error that a gap hides. */
  readonly unknownCount: number;
}

export interface MethodGroup extends ExpressionOf<Form.MethodGroup> {
  /** `&M`, which converts to a function pointer. */
  readonly isAddress: boolean;
  /** The method that a delegate with this signature would call (10.8). Inference does not know the return type. */
  select(parameters: readonly PassedType[], returnType: BoundType | undefined): SelectedMethod | 'none' | 'unknown';
  functionType(): BoundType | undefined;
}

export interface PassedType {
  readonly type: BoundType;
  readonly refKind: RefKind;
}

export interface SelectedMethod {
  readonly method: MemberInstance;
  /** Whether its parameters take the delegate's without a change of representation. */
  readonly isCompatible: boolean;
}

export type Expression =
  SimpleExpression | CompositeExpression | CollectionExpression | AnonymousFunction | MethodGroup;

export interface Argument {
  readonly label: string | undefined;
  readonly refKind: RefKind;
  readonly expression: Expression;
}

export function valueOfType(type: BoundType, constant?: ConstantValue): SimpleExpression {
  return { form: Form.Value, type, constant };
}

export function positional(expression: Expression, refKind: RefKind = 'none'): Argument {
  return { label: undefined, refKind, expression };
}

/** The text of a type that has not even a name. */
const NAMELESS = '?';

/** The type of an expression whose error has been reported. */
export const ERROR_TYPE = unbound(NAMELESS);

const unknownTypes = new WeakMap<Gap, UnboundType>();

/** The type of an expression that could be of any type, because of that gap or (without one) of an error. */
export function unknownType(gap: Gap | undefined): UnboundType {
  if (gap === undefined) return ERROR_TYPE;
  let type = unknownTypes.get(gap);
  if (type === undefined) unknownTypes.set(gap, (type = unbound(NAMELESS, gap)));
  return type;
}

/** Whether it is an unseen type that the code names. Two of one name are taken for the same. */
export function isNamedUnknown(type: BoundType): type is UnboundType {
  return type.tag === Tag.Unbound && type.gap !== undefined && type.text !== NAMELESS;
}

/** Of `__arglist(…)`. */
export const ARGUMENT_LIST = unknownType({
  cause: 'it takes `__arglist`',
  remedy: 'use `params`',
  supplies: 'members',
});
