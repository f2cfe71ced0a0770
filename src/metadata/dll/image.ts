// One DLL's metadata: its heaps and tables, and the relations between rows that no single cell gives.
import { MetadataError } from '../error.js';
import type { NamedSignature } from '../model.js';
import { StringHeap } from '../string-heap.js';
import { BlobReader } from './blob.js';
import { readMetadataBytes } from './pe-file.js';
import { Column, TableId, TypeFlag } from './schema.js';
import { findStreams, type Extent } from './streams.js';
import { readTables, type Table } from './tables.js';

/** The tables whose rows belong, in runs, to the rows of another. Each comes right after its pointer table. */
type ListTableId = TableId.Field | TableId.Method | TableId.Param | TableId.Event | TableId.Property;

/** The rows of one table that belong to one type or method: `rowAt` each position from `start` to before `end`. */
export class Run {
  constructor(
    readonly id: ListTableId,
    readonly table: Table,
    private readonly pointers: Table,
    readonly start: number,
    readonly end: number,
  ) {}

  /** Unoptimized metadata lists its rows through a pointer table. */
  rowAt(position: number): number {
    return this.pointers.rowCount === 0 ? position : this.pointers.get(position, Column.PointerTarget);
  }

  rows(): number[] {
    const rows: number[] = [];
    for (let position = this.start; position < this.end; position++) rows.push(this.rowAt(position));
    return rows;
  }
}

export class Image {
  /** Indexed by `TableId`. */
  readonly tables: readonly Table[];
  readonly strings: StringHeap;
  readonly assemblyName: string;
  /** By TypeDefOrRef coded index; filled by type-references.ts. */
  readonly namedSignatures = new Map<number, NamedSignature | undefined>();
  /** The type's TypeDefOrRef coded index, by the coded index of an attribute's constructor; filled by attributes.ts. */
  readonly attributeClasses = new Map<number, number>();
  private readonly bytes: Buffer;
  private readonly blobs: Extent;

  /** Throws MetadataError. Nothing that is read later can throw. */
  constructor(path: string, bytes = readMetadataBytes(path)) {
    this.bytes = bytes;
    const { buffer } = this.bytes;
    const { tables, strings, blobs } = findStreams(path, new DataView(buffer));
    // The standard has streams aligned, but some obfuscators move them.
    const words =
      tables.start % 2 === 0
        ? new Uint16Array(buffer, tables.start, (tables.end - tables.start) >> 1)
        : new Uint16Array(buffer.slice(tables.start, tables.end), 0, (tables.end - tables.start) >> 1);
    this.tables = readTables(path, words);
    this.strings = new StringHeap(this.bytes, strings.start, strings.end);
    this.blobs = blobs;
    this.assemblyName = this.string(TableId.Assembly, 1, Column.AssemblyName);
    if (this.assemblyName === '') throw new MetadataError(path, 'is not a managed assembly: it has no manifest');
  }

  string(table: TableId, row: number, column: Column): string {
    return this.strings.get(this.tables[table].get(row, column));
  }

  blob(table: TableId, row: number, column: Column): BlobReader {
    return new BlobReader(this.bytes, this.blobs.start + this.tables[table].get(row, column), this.blobs.end);
  }

  isTypeNamed(table: TableId.TypeDef | TableId.TypeRef, row: number, namespace: string, name: string): boolean {
    const types = this.tables[table];
    return (
      this.strings.equals(types.get(row, Column.TypeName), name) &&
      this.strings.equals(types.get(row, Column.TypeNamespace), namespace)
    );
  }

  typeFlags(typeRow: number): number {
    return this.tables[TableId.TypeDef].get(typeRow, Column.TypeFlags);
  }

  methodFlags(methodRow: number): number {
    return this.tables[TableId.Method].get(methodRow, Column.MethodFlags);
  }

  isNested(typeRow: number): boolean {
    return (this.typeFlags(typeRow) & TypeFlag.Visibility) > 1;
  }

  /** Zero for a top-level type. */
  enclosingType(typeRow: number): number {
    if (!this.isNested(typeRow)) return 0;
    const nesting = this.tables[TableId.NestedClass];
    return nesting.get(nesting.rowsWith(Column.NestedType, typeRow)[0] ?? 0, Column.NestedEnclosing);
  }

  /** In corrupt metadata these can form a cycle, unless each is checked against `enclosingType`. */
  nestedTypes(typeRow: number): readonly number[] {
    const nesting = this.tables[TableId.NestedClass];
    const rows = nesting.scanFor(Column.NestedEnclosing, typeRow);
    return rows.length === 0 ? rows : [...new Set(rows.map((row) => nesting.get(row, Column.NestedType)))];
  }

  fields(typeRow: number): Run {
    return this.run(TableId.TypeDef, typeRow, Column.TypeFields, TableId.Field);
  }

  methods(typeRow: number): Run {
    return this.run(TableId.TypeDef, typeRow, Column.TypeMethods, TableId.Method);
  }

  params(methodRow: number): Run {
    return this.run(TableId.Method, methodRow, Column.MethodParams, TableId.Param);
  }

  properties(typeRow: number): Run {
    return this.mappedRun(TableId.PropertyMap, typeRow, TableId.Property);
  }

  events(typeRow: number): Run {
    return this.mappedRun(TableId.EventMap, typeRow, TableId.Event);
  }

  declaringType(methodRow: number): number {
    const pointers = this.tables[TableId.MethodPtr];
    const position = pointers.scanFor(Column.PointerTarget, methodRow)[0] ?? methodRow;
    return this.tables[TableId.TypeDef].firstRowFrom(Column.TypeMethods, position + 1) - 1;
  }

  private mappedRun(mapId: TableId, typeRow: number, listId: ListTableId): Run {
    const mapRows = this.tables[mapId].scanFor(Column.MapOwner, typeRow);
    return this.run(mapId, mapRows.length === 0 ? 0 : mapRows[0], Column.MapList, listId);
  }

  /** An owner's run ends where the next owner's starts. */
  private run(ownerId: TableId, ownerRow: number, column: Column, listId: ListTableId): Run {
    const owners = this.tables[ownerId];
    const table = this.tables[listId];
    const pointers = this.tables[listId - 1];
    const limit = (pointers.rowCount || table.rowCount) + 1;
    const start = owners.get(ownerRow, column);
    const end = ownerRow < owners.rowCount ? Math.min(owners.get(ownerRow + 1, column), limit) : limit;
    return new Run(listId, table, pointers, start, start === 0 ? 0 : end);
  }
}
