// The fields, properties, events and methods of a type in a DLL.
import type { Accessibility, MetadataMember, MetadataParameter, TypeSignature } from '../model.js';
import { isWritableName, NONE } from '../names.js';
import type { StringHeap } from '../string-heap.js';
import { EXTENSION, hasAttribute, Owner, PARAM_ARRAY, PARAM_COLLECTION, readDecimalConstant } from './attributes.js';
import { readConstant } from './constants.js';
import type { Image, Run } from './image.js';
import { Column, TableId } from './schema.js';
import { fieldType, isIndexer, methodArity, methodParameters, propertyType, typeAt } from './signatures.js';

/** Fields and methods share the access and static bits (ECMA-335 II.23.1.5 and II.23.1.10). */
const enum Flag {
  Access = 0x7,
  Public = 0x6,
  Static = 0x10,
  ReadOnlyField = 0x20,
  LiteralField = 0x40,
  RuntimeField = 0x400,
  SpecialMethod = 0x800,
}

const enum Semantics {
  Setter = 1,
  Getter = 2,
}

const OPTIONAL_PARAM = 0x10;
const CONSTRUCTOR = '.ctor';

const ACCESSIBILITIES: readonly Accessibility[] = [
  'private',
  'private',
  'private protected',
  'internal',
  'protected',
  'protected internal',
  'public',
  'private',
];

/** Finds members by comparing names in place: most questions are misses, and those decode and allocate nothing. */
export class MemberList {
  private readonly runs: readonly Run[];
  /** A bit for the first letter of each name, which settles many misses at once. */
  private initials = 0;
  private found: Map<string, readonly MetadataMember[]> | undefined = undefined;
  private knownNames: readonly string[] | undefined = undefined;

  constructor(
    private readonly image: Image,
    typeRow: number,
  ) {
    this.runs = [image.fields(typeRow), image.properties(typeRow), image.events(typeRow), image.methods(typeRow)];
    for (let i = 0; i < this.runs.length; i++) this.initials |= initialsOf(this.runs[i], image.strings);
  }

  get names(): readonly string[] {
    if (this.knownNames) return this.knownNames;
    const names = new Set<string>();
    for (const run of this.runs) {
      for (const row of run.rows()) {
        const name = this.image.string(run.id, row, nameColumn(run));
        if (this.canBeNamed(run, row, name)) names.add(name);
      }
    }
    return (this.knownNames = [...names]);
  }

  named(name: string): readonly MetadataMember[] {
    if ((this.initials & initialBit(name.charCodeAt(0))) === 0) return NONE;
    return this.found?.get(name) ?? this.search(name);
  }

  private search(name: string): readonly MetadataMember[] {
    const { image, runs } = this;
    let members: MetadataMember[] | undefined;
    for (let i = 0; i < runs.length; i++) {
      const run = runs[i];
      for (let at = run.start; (at = findName(run, at, image.strings, name)) < run.end; at++) {
        if (!this.canBeNamed(run, run.rowAt(at), name)) continue;
        // A field-like event is stored in a field of the same name, which is no member of its own.
        if (run.id === TableId.Event) members = members?.filter((member) => member.kind !== 'field');
        (members ??= []).push(new DllMember(image, run.id, run.rowAt(at), name));
      }
    }
    if (!members) return NONE;
    (this.found ??= new Map()).set(name, members);
    return members;
  }

  private canBeNamed({ id, table }: Run, row: number, name: string): boolean {
    if (id === TableId.Method && table.get(row, Column.MethodFlags) & Flag.SpecialMethod) return name === CONSTRUCTOR;
    if (id === TableId.Field && table.get(row, Column.FieldFlags) & Flag.RuntimeField) return false;
    if (id === TableId.Property && isIndexer(this.image, row)) return false;
    return isWritableName(name);
  }
}

function nameColumn({ id }: Run): Column {
  return id === TableId.Method ? Column.MethodName : Column.MemberName;
}

/** Capitals have a bit each. All else shares one, so that a character and its first UTF-8 byte agree. */
function initialBit(code: number): number {
  return code >= 0x41 && code <= 0x5a ? 1 << (code - 0x40) : 1;
}

function initialsOf(run: Run, strings: StringHeap): number {
  const column = nameColumn(run);
  let initials = 0;
  for (let at = run.start; at < run.end; at++)
    initials |= initialBit(strings.firstByte(run.table.get(run.rowAt(at), column)));
  return initials;
}

/** The next position in the run with this name, else the run's end. */
function findName(run: Run, from: number, strings: StringHeap, name: string): number {
  const column = nameColumn(run);
  let at = from;
  while (at < run.end && !strings.equals(run.table.get(run.rowAt(at), column), name)) at++;
  return at;
}

/** An enum's one instance field has its underlying type. */
export function firstInstanceFieldType(image: Image, typeRow: number): TypeSignature | undefined {
  const fields = image.tables[TableId.Field];
  const row = image
    .fields(typeRow)
    .rows()
    .find((field) => !(fields.get(field, Column.FieldFlags) & Flag.Static));
  return row === undefined ? undefined : fieldType(image, row);
}

class DllMember implements MetadataMember {
  readonly kind: MetadataMember['kind'];
  /** For a property or event, those of its most accessible accessor. */
  private flags = 0;
  private publicAccessors = 0;
  private knownIsExtension: boolean | undefined = undefined;
  private knownArity: number | undefined = undefined;
  private knownType: TypeSignature | undefined = undefined;
  private knownParameters: readonly MetadataParameter[] | undefined = undefined;

  constructor(
    private readonly image: Image,
    id: TableId,
    private readonly row: number,
    readonly name: string,
  ) {
    if (id === TableId.Field) {
      this.kind = 'field';
      this.flags = image.tables[id].get(row, Column.FieldFlags);
    } else if (id === TableId.Method) {
      this.kind = name === CONSTRUCTOR ? 'constructor' : 'method';
      this.flags = image.tables[id].get(row, Column.MethodFlags);
    } else {
      this.kind = id === TableId.Property ? 'property' : 'event';
      this.readAccessors((row << 1) | (id === TableId.Property ? 1 : 0));
    }
  }

  get accessibility(): Accessibility {
    return ACCESSIBILITIES[this.flags & Flag.Access];
  }

  get isStatic(): boolean {
    return (this.flags & Flag.Static) !== 0;
  }

  get isExtension(): boolean {
    return (this.knownIsExtension ??=
      this.kind === 'method' && this.isStatic && hasAttribute(this.image, Owner.Method, this.row, EXTENSION));
  }

  get arity(): number {
    return (this.knownArity ??= this.kind === 'method' ? methodArity(this.image, this.row) : 0);
  }

  get isPubliclyAssignable(): boolean {
    if (this.kind === 'field') return (this.flags & (Flag.ReadOnlyField | Flag.LiteralField)) === 0;
    return this.publicAccessors === (Semantics.Getter | Semantics.Setter);
  }

  get type(): TypeSignature | undefined {
    return (this.knownType ??= this.readType());
  }

  get constant(): MetadataMember['constant'] {
    if (this.kind !== 'field' || !this.isStatic) return undefined;
    if (this.flags & Flag.LiteralField) return readConstant(this.image, this.row);
    return this.flags & Flag.ReadOnlyField ? readDecimalConstant(this.image, this.row) : undefined;
  }

  get parameters(): readonly MetadataParameter[] {
    if (this.kind !== 'method' && this.kind !== 'constructor') return NONE;
    return (this.knownParameters ??= readParameters(this.image, this.row));
  }

  private readAccessors(owner: number): void {
    const semantics = this.image.tables[TableId.MethodSemantics];
    const methods = this.image.tables[TableId.Method];
    for (const row of semantics.rowsWith(Column.SemanticsOwner, owner)) {
      const flags = methods.get(semantics.get(row, Column.SemanticsMethod), Column.MethodFlags);
      if ((flags & Flag.Access) >= (this.flags & Flag.Access)) this.flags = flags;
      if ((flags & Flag.Access) === Flag.Public) {
        this.publicAccessors |= semantics.get(row, Column.SemanticsKind) & (Semantics.Getter | Semantics.Setter);
      }
    }
  }

  private readType(): TypeSignature | undefined {
    const { image, row } = this;
    if (this.kind === 'field') return fieldType(image, row);
    if (this.kind === 'property') return propertyType(image, row);
    if (this.kind === 'event') return typeAt(image, image.tables[TableId.Event].get(row, Column.EventType));
    return undefined;
  }
}

function readParameters(image: Image, methodRow: number): MetadataParameter[] {
  const params = image.tables[TableId.Param];
  // A parameter needs no row, and sequence number 0 is the return value.
  const rowsBySequence = new Map(
    image
      .params(methodRow)
      .rows()
      .map((row) => [params.get(row, Column.ParamSequence), row]),
  );
  return methodParameters(image, methodRow).map(({ type, isByReference }, position, all) => {
    const row = rowsBySequence.get(position + 1) ?? 0;
    return {
      name: image.string(TableId.Param, row, Column.ParamName),
      type,
      isByReference,
      isOptional: (params.get(row, Column.ParamFlags) & OPTIONAL_PARAM) !== 0,
      isParams:
        position === all.length - 1 &&
        (hasAttribute(image, Owner.Param, row, PARAM_ARRAY) || hasAttribute(image, Owner.Param, row, PARAM_COLLECTION)),
    };
  });
}
