// Gathers the members of all parts of a source type, with those that the compiler adds.
import { DeclarationKind, MemberKind, Modifier } from '../summary/outline.js';
import { impliedMember, type MemberSymbol } from './member.js';
import { NameTable } from './name-table.js';
import type { TypePart } from './parts.js';

/** Written members of one name keep the compiler's order: by file, then by position. */
export function gatherMembers(parts: readonly TypePart[]): NameTable<MemberSymbol> {
  const table = new NameTable<MemberSymbol>();
  // A second parameter list is an error and declares no constructor. The first comes before every written one.
  const primary = parts.find((part) => part.hasPrimaryConstructor);
  if (primary !== undefined) table.add('.ctor', impliedMember('.ctor', 'constructor', primary));
  for (const part of parts) {
    const { members } = part;
    for (let index = 0; index < members.length; index++) table.add(members[index].name, members[index]);
  }
  for (const part of parts) {
    const { kind } = part.declaration;
    if (kind === DeclarationKind.RecordClass || kind === DeclarationKind.RecordStruct) addRecordMembers(table, part);
    for (const block of part.extensionBlocks) addExtensionImplementations(table, block, part);
  }
  return table;
}

function addRecordMembers(table: NameTable<MemberSymbol>, part: TypePart): void {
  const addUnlessWritten = (member: MemberSymbol): void => {
    if (table.named(member.name).length === 0) table.add(member.name, member);
  };
  const parameters = part.declaration.parameters ?? [];
  for (const parameter of parameters)
    addUnlessWritten(impliedMember(parameter.name.text, 'property', part, { parameter }));
  if (parameters.length > 0) addUnlessWritten(impliedMember('Deconstruct', 'method', part));
  addUnlessWritten(impliedMember('PrintMembers', 'method', part, { accessibility: 'protected' }));
  if (part.declaration.kind === DeclarationKind.RecordClass) {
    addUnlessWritten(impliedMember('EqualityContract', 'property', part, { accessibility: 'protected' }));
  }
}

/** Each member of an extension block is also a static method of the enclosing class. */
function addExtensionImplementations(table: NameTable<MemberSymbol>, block: TypePart, host: TypePart): void {
  for (const implemented of block.members) {
    const { declaration, accessibility, arity } = implemented;
    const isMethod = declaration.kind !== MemberKind.Property;
    const names = isMethod
      ? [declaration.name.text]
      : declaration.accessors.map(({ keyword }) => `${keyword}_${declaration.name.text}`);
    const traits = {
      implemented,
      accessibility,
      isStatic: true,
      isExtension: isMethod && !(declaration.modifiers & Modifier.Static),
      arity: arity + block.symbol.arity,
    };
    for (const name of names) table.add(name, impliedMember(name, 'method', host, traits));
  }
}
