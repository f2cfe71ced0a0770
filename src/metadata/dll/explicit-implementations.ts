// The interface members that a type implements explicitly, from the MethodImpl table (ECMA-335 II.22.27).
import type { ExplicitImplementation } from '../model.js';
import { INDEXER_NAME } from '../names.js';
import { Owner } from './attributes.js';
import type { Image } from './image.js';
import { Column, MemberFlag, TableId, TypeTag } from './schema.js';
import { methodHeader, typeAt } from './signatures.js';

/** A tag of the MethodDefOrRef coded index. */
const MEMBER_REF = 1;
/** A tag of the MemberRefParent coded index. */
const TYPE_SPEC_PARENT = 4;
export const ACCESSOR_NAME = /^(get|set|add|remove)_(.+)$/;

/** A property or event is listed once, and so are overloads. */
export function readExplicitImplementations(image: Image, typeRow: number): ExplicitImplementation[] {
  const table = image.tables[TableId.MethodImpl];
  const found = new Map<string, ExplicitImplementation>();
  for (const row of table.rowsWith(Column.ImplementationOwner, typeRow)) {
    const body = table.get(row, Column.ImplementationBody) >> 1;
    const { typeIndex, methodName } = readDeclaration(image, table.get(row, Column.ImplementationDeclaration));
    // Finalizers, covariant overrides and implicit implementations of static members are listed too, under their own names.
    if (image.string(TableId.Method, body, Column.MethodName) === methodName) continue;
    const type = typeAt(image, typeIndex, Owner.InterfaceImpl, 0);
    const name = memberName(image, body, methodName);
    if (type) found.set(`${typeIndex} ${name}`, { interface: type, name });
  }
  return [...found.values()];
}

/** The implemented method's name, and the TypeDefOrRef coded index of its interface. */
function readDeclaration(image: Image, method: number): { typeIndex: number; methodName: string } {
  const row = method >> 1;
  if ((method & 1) !== MEMBER_REF) {
    return {
      typeIndex: image.declaringType(row) << 2,
      methodName: image.string(TableId.Method, row, Column.MethodName),
    };
  }
  const parent = image.tables[TableId.MemberRef].get(row, Column.MemberRefParent);
  const tag = (parent & 7) === TYPE_SPEC_PARENT ? TypeTag.Specification : parent & 1;
  return {
    typeIndex: ((parent >> 3) << 2) | tag,
    methodName: image.string(TableId.MemberRef, row, Column.MemberRefName),
  };
}

function memberName(image: Image, body: number, methodName: string): string {
  const accessor = image.methodFlags(body) & MemberFlag.SpecialMethod ? ACCESSOR_NAME.exec(methodName) : null;
  if (!accessor) return methodName;
  const [, prefix, name] = accessor;
  return methodHeader(image, body).parameterCount > (prefix === 'get' ? 0 : 1) ? INDEXER_NAME : name;
}
