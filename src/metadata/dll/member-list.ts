// Finds the members of a type in a DLL by name.
import { CONSTRUCTOR_NAME, INDEXER_NAME, isWritableName, NONE } from '../names.js';
import type { StringHeap } from '../string-heap.js';
import { readDefaultMemberName } from './attribute-values.js';
import { ACCESSOR_NAME } from './explicit-implementations.js';
import type { Image, Run } from './image.js';
import { DllField, type DeclaringType, type DllMember } from './members.js';
import { DllMethod } from './methods.js';
import { accessorRows, DllEvent, DllProperty, isOnlyAccessors } from './properties.js';
import { Column, MemberFlag, TableId, TypeFlag } from './schema.js';
import { propertyHasParameters } from './signatures.js';

/** Compares names in place: most lookups fail, and those decode and allocate nothing. */
export class MemberList {
  private readonly image: Image;
  private readonly runs: readonly Run[];
  /** A bit for the first letter of each name, which rejects many names at once. */
  private initials = initialBit(INDEXER_NAME.charCodeAt(0));
  private found: Map<string, readonly DllMember[]> | undefined = undefined;
  private knownNames: readonly string[] | undefined = undefined;
  private knownAccessors: ReadonlySet<number> | undefined = undefined;
  private knownIndexerName: string | undefined = undefined;

  constructor(private readonly type: DeclaringType) {
    const { image, row } = type;
    this.image = image;
    this.runs = [image.fields(row), image.properties(row), image.events(row), image.methods(row)];
    for (let i = 0; i < this.runs.length; i++) this.initials |= initialsOf(this.runs[i], image.strings);
  }

  get names(): readonly string[] {
    if (this.knownNames) return this.knownNames;
    const names = new Set<string>();
    for (const run of this.runs) {
      for (const row of run.rows()) {
        const name = this.lookupName(run, row, this.image.string(run.id, row, nameColumn(run)));
        if (name !== undefined) names.add(name);
      }
    }
    return (this.knownNames = [...names]);
  }

  named(name: string): readonly DllMember[] {
    if ((this.initials & initialBit(name.charCodeAt(0))) === 0) return NONE;
    return this.found?.get(name) ?? this.search(name);
  }

  private search(name: string): readonly DllMember[] {
    const { image, runs } = this;
    const metadataName = name === INDEXER_NAME ? this.indexerName : name;
    let members: DllMember[] | undefined;
    for (let i = 0; i < runs.length; i++) {
      const run = runs[i];
      for (let at = run.start; (at = findName(run, at, image.strings, metadataName)) < run.end; at++) {
        if (this.lookupName(run, run.rowAt(at), metadataName) !== name) continue;
        // A field-like event is stored in a field of the same name, which is no member of its own.
        if (run.id === TableId.Event) members = members?.filter((member) => member.kind !== 'field');
        (members ??= []).push(this.createMember(run.id, run.rowAt(at), name));
      }
    }
    if (!members) return NONE;
    (this.found ??= new Map()).set(name, members);
    return members;
  }

  private createMember(id: TableId, row: number, name: string): DllMember {
    if (id === TableId.Method) return new DllMethod(this.type, row, name);
    if (id === TableId.Field) return new DllField(this.type, row, name);
    return id === TableId.Property ? new DllProperty(this.type, row, name) : new DllEvent(this.type, row, name);
  }

  /** The name under which C# finds a row, if it does. */
  private lookupName({ id, table }: Run, row: number, metadataName: string): string | undefined {
    if (id === TableId.Method && table.get(row, Column.MethodFlags) & MemberFlag.SpecialMethod) {
      if (metadataName === CONSTRUCTOR_NAME) return metadataName;
      if (this.accessors.has(row)) return undefined;
    } else if (id === TableId.Method) {
      // F# does not mark all its accessors as special.
      if (ACCESSOR_NAME.test(metadataName) && this.accessors.has(row)) return undefined;
    } else if (id === TableId.Field && table.get(row, Column.FieldFlags) & MemberFlag.RuntimeField) {
      return undefined;
    } else if (id === TableId.Property && isOnlyAccessors(this.image, row)) {
      return undefined;
    } else if (id === TableId.Property && propertyHasParameters(this.image, row)) {
      if (metadataName === this.indexerName) return INDEXER_NAME;
      if (!(this.image.typeFlags(this.type.row) & TypeFlag.Import)) return undefined;
    }
    return isWritableName(metadataName) ? metadataName : undefined;
  }

  /** Of the properties with parameters, only those that [DefaultMember] names are indexers. */
  private get indexerName(): string {
    return (this.knownIndexerName ??= readDefaultMemberName(this.image, this.type.row) ?? '');
  }

  /** The methods that C# reaches only through their property or event. */
  private get accessors(): ReadonlySet<number> {
    const { image } = this;
    const [, properties, events] = this.runs;
    const hidesAccessors = (row: number): boolean =>
      !isOnlyAccessors(image, row) &&
      (!propertyHasParameters(image, row) ||
        image.string(TableId.Property, row, Column.MemberName) === this.indexerName);
    return (this.knownAccessors ??= new Set([
      ...properties.rows().flatMap((row) => (hidesAccessors(row) ? accessorRows(image, TableId.Property, row) : [])),
      ...events.rows().flatMap((row) => accessorRows(image, TableId.Event, row)),
    ]));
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
