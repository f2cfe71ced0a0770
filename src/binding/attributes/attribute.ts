// Binds one attribute: its class, its constructor and its arguments.
import { TypeSyntaxKind, type Identifier, type TypeSyntax } from '../../summary/names.js';
import type { Attribute } from '../../summary/outline.js';
import { convert, convertImplicitly, convertsImplicitly } from '../constants/conversions.js';
import { evaluateInScope } from '../constants/fields.js';
import { FAILED, type Element, type Operand } from '../constants/operand.js';
import { silently, type Context } from '../context.js';
import { Conversion } from '../conversions/kinds.js';
import { mayBeHidden } from '../lookup/gaps.js';
import type { Scope } from '../lookup/scopes.js';
import { Tag, type NamedType, type UnboundType } from '../model/meanings.js';
import { display } from '../model/type-text.js';
import { containsType, isNullable } from '../model/types.js';
import { bindType } from '../names/type-names.js';
import type { Candidate } from '../overloads/candidates.js';
import { checkArgumentValue, isAttributeParameterType } from './argument-values.js';
import { chooseConstructor, type Choice, type PositionalArgument } from './constructors.js';
import { bindNamedArgument } from './named-arguments.js';
import { bindAttributeName } from './names.js';

export interface BoundAttribute {
  readonly type: NamedType;
  /** In the order of the constructor's parameters; those left to their defaults are left out. */
  readonly positional: readonly Operand[];
  readonly named: ReadonlyMap<string, Operand>;
  /** The compiler checks the usage only of attributes that are otherwise sound. */
  readonly hasErrors: boolean;
}

interface NamedArgument extends Element {
  readonly member: Identifier;
}

interface Arguments {
  readonly positional: readonly PositionalArgument[];
  readonly named: readonly NamedArgument[];
}

const NO_ARGUMENTS: Arguments = { positional: [], named: [] };

export function bindAttribute(scope: Scope, attribute: Attribute): BoundAttribute | undefined {
  const type = bindAttributeName(scope, attribute);
  const given = attribute.arguments.length === 0 ? NO_ARGUMENTS : evaluateArguments(scope, attribute);
  return bindArguments(scope, attribute, type, given);
}

function bindArguments(
  scope: Scope,
  attribute: Attribute,
  type: NamedType | UnboundType,
  { positional, named }: Arguments,
): BoundAttribute | undefined {
  const { context } = scope;
  if (type.tag === Tag.Unbound) {
    // The compiler still looks the named arguments up in a class that it has rejected.
    if (type.guess !== undefined) for (const { member } of named) bindNamedArgument(scope, type.guess, member);
    return undefined;
  }
  checkTypeArguments(scope, attribute, type);
  const match = chooseConstructor(scope, attribute.name, type, positional);
  const values = convertPositional(context, match, positional);
  let hasErrors = match === 'error' || (match !== 'unknown' && !checkParameterTypes(context, attribute, match));
  const checked = hasErrors ? [] : [...values];
  const namedValues = new Map<string, Operand>();
  for (const { member, operand, location } of named) {
    const target = targetOfNamedArgument(scope, attribute, type, member);
    const converted = typeof target === 'string' ? operand : convertImplicitly(context, operand, target);
    namedValues.set(member.text, converted);
    if (target === 'unknown') continue;
    if (target === 'error' || !convertsImplicitly(context, operand, target)) hasErrors = true;
    else if (match !== 'error') checked.push({ operand: converted, location });
  }
  for (const argument of checked) if (!checkArgumentValue(context, argument)) hasErrors = true;
  return { type, positional: inParameterOrder(match, values), named: namedValues, hasErrors };
}

/** A member that this class lacks may be one of an unseen class that hides it. */
function targetOfNamedArgument(scope: Scope, { name }: Attribute, type: NamedType, member: Identifier) {
  const target = silently(scope.context, () => bindNamedArgument(scope, type, member));
  if (target !== 'error') return target;
  return mayBeHidden(scope, name, type.symbol) ? 'unknown' : bindNamedArgument(scope, type, member);
}

function evaluateArguments(scope: Scope, attribute: Attribute): Arguments {
  const { output } = scope.context;
  const positional: PositionalArgument[] = [];
  const named: NamedArgument[] = [];
  let isOrderReported = false;
  for (let index = 0; index < attribute.arguments.length; index++) {
    const { label, member, value: location } = attribute.arguments[index];
    const evaluated = evaluateInScope(scope, location);
    // A call whose name is in error or unknown has been reported already.
    const hasFailed =
      evaluated.kind === 'variable' && evaluated.type === undefined && output?.hasFailureOn(location.line);
    const operand = hasFailed ? FAILED : evaluated;
    if (member === undefined) {
      if (named.length > 0 && !isOrderReported) {
        output?.report(
          location,
          'CS1016',
          `a positional argument cannot follow the named argument '${named[0].member.text}'`,
        );
        isOrderReported = true;
      }
      positional.push({ label, operand, location });
    } else {
      if (isSet(named, member)) output?.report(member, 'CS0643', `'${member.text}' is set twice`);
      named.push({ member, operand, location });
    }
  }
  return { positional, named };
}

function isSet(named: readonly NamedArgument[], { text }: Identifier): boolean {
  return named.some(({ member }) => member.text === text);
}

function convertPositional(context: Context, choice: Choice, given: readonly PositionalArgument[]): readonly Element[] {
  if (typeof choice === 'string') return given;
  return given.map(({ operand, location }, index) => ({
    // Where only something unseen could convert a value to a `params` array, the expanded form is as likely to be meant.
    operand:
      choice.conversions[index] === Conversion.Unknown &&
      operand.kind === 'constant' &&
      choice.targets[index].tag === Tag.Array
        ? FAILED
        : convert(context, operand, choice.targets[index]),
    location,
  }));
}

function checkParameterTypes(context: Context, { name }: Attribute, { member }: Candidate): boolean {
  const unfit = member.signature.parameters.filter(({ type }) => !isAttributeParameterType(context, type));
  for (const { name: parameter, type } of unfit) {
    context.output?.report(
      name,
      'CS0181',
      `the parameter '${parameter}' has the type '${display(type)}', which an attribute argument cannot have`,
    );
  }
  return unfit.length === 0;
}

function inParameterOrder(choice: Choice, values: readonly Element[]): Operand[] {
  if (typeof choice === 'string') return values.map(({ operand }) => operand);
  const { member, parameterOf, isExpanded } = choice;
  const { parameters } = member.signature;
  const operands: Operand[] = [];
  for (let index = 0; index < parameters.length; index++) {
    if (isExpanded && index === parameters.length - 1) {
      const elements = values.filter((_, position) => parameterOf[position] === index);
      operands.push({ kind: 'array', type: parameters[index].type, elements });
    } else if (parameterOf.includes(index)) {
      operands.push(values[parameterOf.indexOf(index)].operand);
    }
  }
  return operands;
}

/** A generic attribute's type arguments must be ones that metadata can state without further attributes. */
function checkTypeArguments(scope: Scope, { name }: Attribute, type: NamedType): void {
  const { context } = scope;
  if (type.typeArguments.length === 0) return;
  if (containsType(type, ({ tag }) => tag === Tag.TypeParameter)) {
    context.output?.report(
      name,
      'CS8968',
      `'${display(type)}' depends on a type parameter, which an attribute may not`,
    );
  }
  const needsAnnotation = (syntax: TypeSyntax): boolean => {
    if (syntax.kind === TypeSyntaxKind.Name)
      return syntax.parts.some((part) => part.typeArguments.some(needsAnnotation));
    if ('elements' in syntax) return syntax.elementNames !== undefined || syntax.elements.some(needsAnnotation);
    if (!('element' in syntax)) return false;
    const bound =
      syntax.kind === TypeSyntaxKind.Nullable ? silently(context, () => bindType(scope, syntax)) : undefined;
    return (bound !== undefined && !isNullable(bound) && bound.tag !== Tag.Unbound) || needsAnnotation(syntax.element);
  };
  if (needsAnnotation(name) || containsType(type, ({ tag }) => tag === Tag.Dynamic)) {
    context.output?.report(
      name,
      'CS8970',
      'an attribute cannot take dynamic, a nullable reference type or a named tuple as a type argument',
    );
  }
}
