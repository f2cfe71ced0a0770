// Overload resolution among user-defined operators (12.4.4 to 12.4.6), those of extension blocks included.
import type { Context } from '../../binding/context.js';
import { implicitConversion } from '../../binding/conversions/implicit.js';
import { hasNativeIntegers } from '../../binding/conversions/numeric.js';
import { operatorHostsOf } from '../../binding/conversions/user-defined.js';
import { memoizePair } from '../../binding/dependencies/memo.js';
import { gapInType } from '../../binding/lookup/gaps.js';
import { declaredMembersOf, haveSameParameters } from '../../binding/members/declared-members.js';
import { extendsType } from '../../binding/members/extensions.js';
import { supertypesOf } from '../../binding/members/supertypes.js';
import { positional, unknownType, valueOfType, type Expression } from '../../binding/model/expressions.js';
import { NO_TYPES, Tag, type BoundType, type UnboundType } from '../../binding/model/meanings.js';
import type { MemberInstance } from '../../binding/model/signature.js';
import { isNullable, unboundPartOf, wellKnownOf, withoutNullable } from '../../binding/model/types.js';
import { Better, betterConversion } from '../../binding/overloads/better-conversion.js';
import { extensionsInScope, resolveExtensions } from '../calls/extensions.js';
import type { Body } from '../model/body.js';
import { applies, liftedFormOf, type OperatorForm } from './operator-forms.js';

/** Those that the language predefines, though the framework declares them too. */
function hasOnlyPredefined(context: Context, type: BoundType): boolean {
  if (type.tag !== Tag.Named) return false;
  const name = wellKnownOf(type);
  return (
    type.symbol.keyword !== undefined ||
    name === 'Delegate' ||
    name === 'MulticastDelegate' ||
    ((name === 'IntPtr' || name === 'UIntPtr') && hasNativeIntegers(context) !== false)
  );
}

/** For the type and each of its bases that declares any, nearest first. */
const operatorsOf = memoizePair((context, type: BoundType, name: string): readonly (readonly MemberInstance[])[] =>
  operatorHostsOf(context, type)
    .filter((host) => !hasOnlyPredefined(context, host))
    .map((host) => declaredMembersOf(context, host, name).filter(({ symbol }) => symbol.isStatic))
    .filter((methods) => methods.length > 0),
);

export function declaresOperator(context: Context, type: BoundType | undefined, name: string): boolean {
  return (
    type !== undefined &&
    !hasOnlyPredefined(context, type) &&
    operatorsOf(context, withoutNullable(type), name).length > 0
  );
}

function formOf(method: MemberInstance, offset = 0): OperatorForm {
  const { parameters, type } = method.signature;
  return { operands: parameters.slice(offset).map((parameter) => parameter.type), result: type, method };
}

/** Undefined where none applies, and an unbound type where none is the best or something unseen decides. */
export function findUserDefined(
  { context, isChecked }: Body,
  operator: string,
  name: string,
  operands: readonly Expression[],
): OperatorForm | UnboundType | undefined {
  const applicable: OperatorForm[] = [];
  for (const { type } of operands) {
    if (type === undefined || hasOnlyPredefined(context, type)) continue;
    for (const methods of operatorsOf(context, withoutNullable(type), name)) {
      const forms = methods.flatMap((method) => applicableForm(context, operator, method, operands) ?? []);
      applicable.push(...forms.filter(({ method }) => !applicable.some((other) => other.method === method)));
      if (forms.length > 0) break;
    }
  }
  if (applicable.length === 0) return undefined;
  const best = applicable.find((form) =>
    applicable.every((other) => other === form || isBetter(context, operands, form, other)),
  );
  if (best === undefined)
    return unknownType(
      applicable.flatMap((form) => form.operands.flatMap((type) => unboundPartOf(type) ?? []))[0]?.gap,
    );
  return isChecked ? { ...best, method: checkedFormOf(context, best.method as MemberInstance) } : best;
}

function applicableForm(
  context: Context,
  operator: string,
  method: MemberInstance,
  operands: readonly Expression[],
): OperatorForm | undefined {
  const form = formOf(method);
  if (form.operands.length !== operands.length) return undefined;
  if (applies(context, form, operands) !== false) return form;
  const lifted = liftedFormOf(context, operator, form);
  return lifted !== undefined && applies(context, lifted, operands) !== false ? lifted : undefined;
}

function isBetter(
  context: Context,
  operands: readonly Expression[],
  first: OperatorForm,
  second: OperatorForm,
): boolean {
  const verdicts = operands.map((operand, index) => {
    const [a, b] = [first, second].map(({ operands: types }) => ({
      type: types[index],
      conversion: implicitConversion(context, operand, types[index]),
    }));
    return betterConversion(context, operand, a, b);
  });
  if (verdicts.some((verdict) => verdict !== Better.Neither))
    return verdicts.every((verdict) => verdict === Better.Neither || verdict === Better.First);
  const isLifted = ({ method, operands: [type] }: OperatorForm): boolean =>
    method?.signature.parameters[0].type !== type;
  const genericCountOf = ({ method }: OperatorForm): number =>
    method?.definition.parameters.filter(({ type, refKind }) => type.tag === Tag.TypeParameter || refKind !== 'none')
      .length ?? 0;
  return isLifted(first) === isLifted(second) ? genericCountOf(first) < genericCountOf(second) : isLifted(second);
}

export function checkedFormOf(context: Context, method: MemberInstance): MemberInstance {
  const { container, symbol, signature } = method;
  const twins =
    container.tag === Tag.Named ? declaredMembersOf(context, container, symbol.name.replace('op_', 'op_Checked')) : [];
  return twins.find((twin) => haveSameParameters(twin.signature, signature)) ?? method;
}

/** The receiver of the block is the type of either operand. */
export function findExtensionOperator(
  body: Body,
  operator: string,
  name: string,
  operands: readonly Expression[],
): OperatorForm | undefined {
  const groups = extensionsInScope(body, name);
  if (groups.length === 0) return undefined;
  const unlifted = operands.map((operand) =>
    operand.type !== undefined && isNullable(operand.type) ? valueOfType(withoutNullable(operand.type)) : operand,
  );
  for (const given of [operands, unlifted]) {
    for (const { type } of given) {
      if (type === undefined) continue;
      const call = {
        receiverType: type,
        arguments: given.map((operand) => positional(operand)),
        typeArguments: NO_TYPES,
      };
      const [chosen] = resolveExtensions(body, groups, {
        ...call,
        accepts: extendsType,
      }).contenders;
      const form = chosen && formOf(chosen.candidate.member, 1);
      if (form !== undefined) return given === operands ? form : liftedFormOf(body.context, operator, form);
    }
  }
  return undefined;
}

/** What hides an operator that one of the operands may have: an unknown type, an unseen base or a generated part. */
export function unseenOperatorOf(context: Context, operands: readonly Expression[]): UnboundType | undefined {
  for (const { type: given } of operands) {
    if (given === undefined) continue;
    const type = withoutNullable(given);
    const gap = type.tag === Tag.Named ? gapInType(context, type.symbol) : undefined;
    const { unboundClass, unbound } = supertypesOf(context, type);
    const unseen = unboundPartOf(type) ?? (type.tag === Tag.TypeParameter ? unbound : unboundClass);
    if (gap !== undefined || unseen !== undefined) return unknownType(gap ?? unseen?.gap);
  }
  return undefined;
}
