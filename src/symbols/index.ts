// Declaration spaces: the namespaces, types and members of sources and of metadata, behind one interface.
export type { AssemblySymbol, MetadataAssemblySymbol } from './assembly.js';
export type { AssemblyOptions, Gap, ConfiguredSeverity, SeverityRule, WarningOptions } from './assembly-options.js';
export { impliedMember, isConstant, isSourceMember, metadataMember } from './member.js';
export type { MemberSymbol, SourceMember } from './member.js';
export type { NamespaceSymbol } from './namespace.js';
export { SourceAssembly } from './source-assembly.js';
export type { NamespacePart, TypePart } from './parts.js';
export type { SourceFile } from './source-file.js';
export { SourceType } from './source-type.js';
export { MetadataTypeSymbol } from './metadata-type.js';
export { SymbolTable } from './symbol-table.js';
export { accessibilityOf, KEYWORD_TYPE_NAMES } from './type.js';
export {
  attributeNamesOf,
  hasAttributeNamed,
  isSignatureAttribute,
  marksAssemblyExperimental,
  shortNameOf,
  type SignatureAttribute,
} from './attribute-names.js';
export type { TypeSymbol } from './type.js';
export { compareTypes } from './type-order.js';
export { beginHash, fingerprintOf, mix, mixText } from './hashing.js';
export { NameTable } from './name-table.js';
export { mayInclude, type DeclaringNamespaces } from './namespace-index.js';
export { MAX_TUPLE_ARITY, WELL_KNOWN_TYPES, type WellKnownType } from './well-known-types.js';
