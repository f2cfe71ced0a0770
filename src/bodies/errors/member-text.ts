// How messages write members and expressions.
import { Form, type Expression } from '../../binding/model/expressions.js';
import { typeParameter } from '../../binding/model/interning.js';
import type { BoundType } from '../../binding/model/meanings.js';
import type { MemberInstance } from '../../binding/model/signature.js';
import { display } from '../../binding/model/type-text.js';
import { substituteMethod } from '../../binding/model/types.js';

/** Such as `Shop.Cart.Add(Item item, int count)`. */
export function displayMember({ symbol, container, signature, typeArguments }: MemberInstance): string {
  const owner = display(container);
  if (symbol.kind !== 'method' && symbol.kind !== 'constructor' && symbol.name !== '.this')
    return `${owner}.${symbol.name}`;
  const named = signature.typeParameters.map(
    ({ name }, ordinal): BoundType => typeArguments[ordinal] ?? typeParameter(undefined, name, -1, true),
  );
  const parameters = signature.parameters.map(({ name, type, refKind, isParams, isOptional }) => {
    const modifier = isParams ? 'params ' : refKind === 'none' ? '' : `${refKind} `;
    return `${modifier}${display(substituteMethod(type, named))} ${name}${isOptional ? ' = …' : ''}`;
  });
  if (symbol.name === '.this') return `${owner}[${parameters.join(', ')}]`;
  if (symbol.name === '.conversion') return `${owner}.operator ${display(signature.type)}(${parameters.join(', ')})`;
  const generic = named.length === 0 ? '' : `<${named.map(display).join(', ')}>`;
  return `${symbol.kind === 'constructor' ? owner : `${owner}.${symbol.name}`}${generic}(${parameters.join(', ')})`;
}

const FORMS: Readonly<Partial<Record<Form, string>>> = {
  [Form.Null]: 'null',
  [Form.AnonymousFunction]: 'a lambda',
  [Form.MethodGroup]: 'a method',
  [Form.Collection]: 'a collection expression',
  [Form.Tuple]: 'a tuple',
};

export function describeExpression({ type, form }: Expression): string {
  return type === undefined ? (FORMS[form] ?? 'an expression without a type') : `'${display(type)}'`;
}

export function countOf(count: number, noun: string): string {
  return `${count === 0 ? 'no' : count} ${noun}${count === 1 ? '' : 's'}`;
}
