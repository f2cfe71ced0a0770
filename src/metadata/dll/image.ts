// One DLL's metadata: its heaps and tables, and the relations between rows that no single cell gives.
import { MetadataError } from '../error.js';
import type { NamedSignature } from '../model.js';
import { NONE } from '../names.js';
import { StringHeap } from '../string-heap.js';
import { BlobReader } from './blob.js';
import { readMetadataBytes } from './pe-file.js';
import { Column, TableId } from './schema.js';
import { readTables, type Table } from './tables.js';

const METADATA_MAGIC = 0x424a5342;
const NO_BYTES = Buffer.alloc(0);

/** The tables whose rows belong, in runs, to the rows of another. */
export type ListTableId = TableId.Field | TableId.Method | TableId.Param | TableId.Event | TableId.Property;

export class Image {
  /** Indexed by `TableId`. */
  readonly tables: readonly Table[];
  readonly strings: StringHeap;
  readonly assemblyName: string;
  /** By TypeDefOrRef coded index; filled by signatures.ts. */
  readonly namedSignatures = new Map<number, NamedSignature | undefined>();
  private readonly blobs: Buffer;
  private nestedRows: Map<number, number[]> | undefined = undefined;
  private propertyMapRows: Map<number, number> | undefined = undefined;
  private eventMapRows: Map<number, number> | undefined = undefined;

  /** Throws MetadataError. Nothing that is read later can throw. */
  constructor(path: string) {
    const streams = readStreams(path, readMetadataBytes(path));
    const tableStream = streams.get('#~') ?? streams.get('#-');
    const stringStream = streams.get('#Strings');
    if (!tableStream || !stringStream) throw new MetadataError(path, 'is corrupt: it has no tables or no names');
    this.tables = readTables(path, tableStream);
    this.strings = new StringHeap(stringStream);
    this.blobs = streams.get('#Blob') ?? NO_BYTES;
    this.assemblyName = this.string(TableId.Assembly, 1, Column.AssemblyName);
    if (this.assemblyName === '') throw new MetadataError(path, 'is not a managed assembly: it has no manifest');
  }

  string(table: TableId, row: number, column: Column): string {
    return this.strings.get(this.tables[table].get(row, column));
  }

  blob(table: TableId, row: number, column: Column): BlobReader {
    return new BlobReader(this.blobs, this.tables[table].get(row, column));
  }

  isTypeNamed(table: TableId.TypeDef | TableId.TypeRef, row: number, namespace: string, name: string): boolean {
    const types = this.tables[table];
    return (
      this.strings.equals(types.get(row, Column.TypeName), name) &&
      this.strings.equals(types.get(row, Column.TypeNamespace), namespace)
    );
  }

  isNested(typeRow: number): boolean {
    return (this.tables[TableId.TypeDef].get(typeRow, Column.TypeFlags) & 7) > 1;
  }

  /** Zero for a top-level type. */
  enclosingType(typeRow: number): number {
    if (!this.isNested(typeRow)) return 0;
    const nesting = this.tables[TableId.NestedClass];
    return nesting.get(nesting.rowsWith(Column.NestedType, typeRow)[0] ?? 0, Column.NestedEnclosing);
  }

  nestedTypes(typeRow: number): readonly number[] {
    return (this.nestedRows ??= this.groupNestedTypes()).get(typeRow) ?? NONE;
  }

  fields(typeRow: number): readonly number[] {
    return this.run(TableId.TypeDef, typeRow, Column.TypeFields, TableId.Field);
  }

  methods(typeRow: number): readonly number[] {
    return this.run(TableId.TypeDef, typeRow, Column.TypeMethods, TableId.Method);
  }

  params(methodRow: number): readonly number[] {
    return this.run(TableId.Method, methodRow, Column.MethodParams, TableId.Param);
  }

  properties(typeRow: number): readonly number[] {
    const mapRow = (this.propertyMapRows ??= this.rowsByOwner(TableId.PropertyMap)).get(typeRow);
    return mapRow === undefined ? NONE : this.run(TableId.PropertyMap, mapRow, Column.MapList, TableId.Property);
  }

  events(typeRow: number): readonly number[] {
    const mapRow = (this.eventMapRows ??= this.rowsByOwner(TableId.EventMap)).get(typeRow);
    return mapRow === undefined ? NONE : this.run(TableId.EventMap, mapRow, Column.MapList, TableId.Event);
  }

  declaringType(methodRow: number): number {
    const pointers = this.tables[TableId.MethodPtr];
    const position = pointers.rowsWith(Column.PointerTarget, methodRow)[0] ?? methodRow;
    return this.tables[TableId.TypeDef].firstRowFrom(Column.TypeMethods, position + 1) - 1;
  }

  /** An owner's run ends where the next owner's starts. Unoptimized metadata lists it through a pointer table. */
  private run(ownerId: TableId, ownerRow: number, column: Column, listId: ListTableId): readonly number[] {
    const owners = this.tables[ownerId];
    const pointers = this.tables[listId - 1];
    const limit = (pointers.rowCount || this.tables[listId].rowCount) + 1;
    const start = owners.get(ownerRow, column);
    const end = ownerRow < owners.rowCount ? Math.min(owners.get(ownerRow + 1, column), limit) : limit;
    if (start === 0 || start >= end) return NONE;
    const rows: number[] = [];
    for (let at = start; at < end; at++) rows.push(pointers.rowCount > 0 ? pointers.get(at, Column.PointerTarget) : at);
    return rows;
  }

  /** A type gets one enclosing type at most, so a walk down from a top-level type never meets a cycle. */
  private groupNestedTypes(): Map<number, number[]> {
    const nesting = this.tables[TableId.NestedClass];
    const groups = new Map<number, number[]>();
    const isPlaced = new Uint8Array(this.tables[TableId.TypeDef].rowCount + 1);
    for (let row = 1; row <= nesting.rowCount; row++) {
      const nested = nesting.get(row, Column.NestedType);
      if (!this.isNested(nested) || isPlaced[nested]) continue;
      isPlaced[nested] = 1;
      const enclosing = nesting.get(row, Column.NestedEnclosing);
      const group = groups.get(enclosing);
      if (group) group.push(nested);
      else groups.set(enclosing, [nested]);
    }
    return groups;
  }

  private rowsByOwner(id: TableId.PropertyMap | TableId.EventMap): Map<number, number> {
    const map = this.tables[id];
    const rows = new Map<number, number>();
    for (let row = 1; row <= map.rowCount; row++) rows.set(map.get(row, Column.MapOwner), row);
    return rows;
  }
}

/** The metadata root and its stream headers (ECMA-335 II.24.2.1 and II.24.2.2). */
function readStreams(path: string, metadata: Buffer): Map<string, Buffer> {
  const corrupt = (why: string) => new MetadataError(path, `is corrupt: ${why}`);
  if (metadata.length < 16 || metadata.readUInt32LE(0) !== METADATA_MAGIC) throw corrupt('its metadata has no header');
  let at = 16 + metadata.readUInt32LE(12) + 4;
  if (at > metadata.length) throw corrupt('its metadata header is cut short');

  const names = new StringHeap(metadata);
  const streams = new Map<string, Buffer>();
  for (let count = metadata.readUInt16LE(at - 2); count > 0; count--) {
    if (at + 8 > metadata.length) throw corrupt('its metadata header is cut short');
    const start = metadata.readUInt32LE(at);
    const end = start + metadata.readUInt32LE(at + 4);
    if (end > metadata.length) throw corrupt('a stream lies outside its metadata');
    const name = names.get(at + 8);
    streams.set(name, metadata.subarray(start, end));
    at += 8 + ((name.length + 4) & ~3);
  }
  return streams;
}
