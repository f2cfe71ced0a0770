// What lookup needs to know of a class, struct, interface, enum or delegate, wherever it is declared.
import type { Accessibility, TypeKind } from '../metadata/model.js';
import type { TypeKeyword } from '../summary/names.js';
import { Modifier } from '../summary/outline.js';
import type { AssemblySymbol } from './assembly.js';
import { fingerprintOf } from './hashing.js';
import type { MemberSymbol } from './member.js';
import type { NamespaceSymbol } from './namespace.js';
import type { SourceFile } from './source-file.js';
import { qualifiedName, type ReferencedSymbol, type WrittenKind } from './referenced-symbol.js';
import { wellKnownTypeNamed, type WellKnownType } from './well-known-types.js';

export const KEYWORD_TYPE_NAMES: Readonly<Record<TypeKeyword, string>> = {
  void: 'Void',
  object: 'Object',
  string: 'String',
  bool: 'Boolean',
  char: 'Char',
  decimal: 'Decimal',
  float: 'Single',
  double: 'Double',
  sbyte: 'SByte',
  byte: 'Byte',
  short: 'Int16',
  ushort: 'UInt16',
  int: 'Int32',
  uint: 'UInt32',
  long: 'Int64',
  ulong: 'UInt64',
};

const KEYWORDS_BY_TYPE_NAME = new Map(
  Object.entries(KEYWORD_TYPE_NAMES).map(([keyword, name]) => [name, keyword as TypeKeyword]),
);

export abstract class TypeSymbol {
  /** The number of type parameters that the enclosing types have. */
  readonly outerArity: number;
  /** `int` for System.Int32. */
  readonly keyword: TypeKeyword | undefined;
  readonly wellKnown: WellKnownType | undefined;
  /** Such as ``Shop.Cache`1.Entry``. */
  readonly fullName: string;
  /** The documentation ID. */
  readonly id: string;
  readonly kind: TypeKind;
  readonly target: ReferencedSymbol;
  // Each kind of type sets these four. Lookup reads them too often for getters.
  accessibility: Accessibility = 'private';
  isStatic = false;
  /** Marked `[Embedded]` in metadata: hidden from other assemblies, even from friends. */
  isEmbedded = false;
  /** Whether its source has an attribute of that name, which only binding can confirm. */
  mayBeEmbedded = false;
  /** The binder's type for it when it has no type arguments. That is asked for too often to be kept in a table. */
  plainType: object | undefined = undefined;
  private knownFingerprint = -1;
  private knownIdFingerprint = -1;

  protected constructor(
    readonly name: string,
    readonly arity: number,
    writtenKind: WrittenKind,
    readonly assembly: AssemblySymbol,
    readonly namespace: NamespaceSymbol,
    readonly container: TypeSymbol | undefined,
    /** The one file that can see a file-local type. */
    readonly localTo: SourceFile | undefined,
  ) {
    this.outerArity = container === undefined ? 0 : container.outerArity + container.arity;
    const isInSystem = container === undefined && arity === 0 && namespace.fullName === 'System';
    this.keyword = isInSystem ? KEYWORDS_BY_TYPE_NAME.get(name) : undefined;
    this.fullName = qualifiedName((container ?? namespace).fullName, arity === 0 ? name : `${name}\`${arity}`);
    this.wellKnown = wellKnownTypeNamed(this.fullName);
    this.id = `T:${this.fullName}`;
    this.kind = writtenKind === 'record' ? 'class' : writtenKind === 'record struct' ? 'struct' : writtenKind;
    this.target = { id: this.id, name, kind: writtenKind, assemblyName: assembly.name };
  }

  abstract get isAbstract(): boolean;
  abstract get isSealed(): boolean;
  abstract get hasNestedTypes(): boolean;
  abstract get typeParameterNames(): readonly string[];
  abstract nestedTypesNamed(name: string): readonly TypeSymbol[];
  /** Its own members other than types, by `memberKey`. */
  abstract membersNamed(name: string): readonly MemberSymbol[];
  /** Of members and nested types. */
  abstract memberNames(): Iterable<string>;

  get idFingerprint(): number {
    if (this.knownIdFingerprint < 0) this.knownIdFingerprint = fingerprintOf(this.id);
    return this.knownIdFingerprint;
  }

  /** Distinguishes it from types of the same name in other assemblies and files. */
  get fingerprint(): number {
    if (this.knownFingerprint < 0)
      this.knownFingerprint = fingerprintOf(`${this.id} ${this.assembly.name} ${this.localTo?.path}`);
    return this.knownFingerprint;
  }
}

/** Undefined when no access modifier is written. */
export function accessibilityOf(modifiers: Modifier): Accessibility | undefined {
  if (modifiers & Modifier.Public) return 'public';
  if (modifiers & Modifier.Protected) {
    if (modifiers & Modifier.Internal) return 'protected internal';
    return modifiers & Modifier.Private ? 'private protected' : 'protected';
  }
  if (modifiers & Modifier.Internal) return 'internal';
  return modifiers & Modifier.Private ? 'private' : undefined;
}
