// Lays out the table stream (ECMA-335 II.24.2.6) and reads its cells in place.
import { MetadataError } from '../error.js';
import { NONE } from '../names.js';
import { Cell, CODED_INDEXES, TABLE_COLUMNS, type Column } from './schema.js';

const HEADER_SIZE = 24;
const TABLE_SLOTS = 64;

const enum HeapFlag {
  WideStrings = 0x01,
  WideGuids = 0x02,
  WideBlobs = 0x04,
  ExtraData = 0x40,
}

/** Rows are numbered from 1. */
export class Table {
  readonly rowSize: number;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly start: number,
    readonly rowCount: number,
    /** Where each column starts in a row, and then where the row ends. */
    private readonly columnStarts: readonly number[],
    private readonly isSorted: boolean,
  ) {
    this.rowSize = columnStarts[columnStarts.length - 1];
  }

  /** A row that does not exist reads as zeros, which mean "none" in every column. */
  get(row: number, column: Column): number {
    if (row < 1 || row > this.rowCount) return 0;
    const { bytes, columnStarts } = this;
    const offset = columnStarts[column];
    const at = this.start + (row - 1) * this.rowSize + offset;
    const low = bytes[at] | (bytes[at + 1] << 8);
    if (columnStarts[column + 1] - offset === 2) return low;
    // No valid index or flag that we read needs the top two bits, and without them every cell is a small integer.
    return low | (bytes[at + 2] << 16) | ((bytes[at + 3] & 0x3f) << 24);
  }

  /** The rows with this value in the table's key column. */
  rowsWith(key: Column, value: number): readonly number[] {
    let rows: number[] | undefined;
    for (let row = this.isSorted ? this.firstRowFrom(key, value) : 1; row <= this.rowCount; row++) {
      if (this.get(row, key) === value) (rows ??= []).push(row);
      else if (this.isSorted) break;
    }
    return rows ?? NONE;
  }

  /** The first row with at least this value in an ascending column; one past the last if there is none. */
  firstRowFrom(column: Column, value: number): number {
    let low = 1;
    let high = this.rowCount + 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.get(middle, column) < value) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

const EMPTY_TABLE = new Table(Buffer.alloc(0), 0, 0, [0], true);

/** The result is indexed by `TableId`. */
export function readTables(path: string, stream: Buffer): Table[] {
  const overrun = () => new MetadataError(path, 'is corrupt: its tables are larger than their stream');
  if (stream.length < HEADER_SIZE) throw overrun();
  const heapFlags = stream[6];

  let at = HEADER_SIZE;
  const rowCounts: number[] = [];
  for (let id = 0; id < TABLE_SLOTS; id++) {
    if ((stream[8 + (id >> 3)] >> (id & 7)) & 1) {
      if (at + 4 > stream.length) throw overrun();
      rowCounts.push(stream.readUInt32LE(at));
      at += 4;
    } else rowCounts.push(0);
  }
  if (heapFlags & HeapFlag.ExtraData) at += 4;

  const widths = cellWidths(rowCounts, heapFlags);
  const tables: Table[] = [];
  for (let id = 0; id < TABLE_COLUMNS.length; id++) {
    if (rowCounts[id] === 0) {
      tables.push(EMPTY_TABLE);
      continue;
    }
    const columns = TABLE_COLUMNS[id];
    const columnStarts = [0];
    for (let i = 0; i < columns.length; i++) columnStarts.push(columnStarts[i] + widths[columns[i]]);
    const isSorted = ((stream[16 + (id >> 3)] >> (id & 7)) & 1) === 1;
    const table = new Table(stream, at, rowCounts[id], columnStarts, isSorted);
    at += table.rowCount * table.rowSize;
    if (at > stream.length) throw overrun();
    tables.push(table);
  }
  return tables;
}

/** The bytes that each `Cell` and `TableId` takes in a row. */
function cellWidths(rowCounts: readonly number[], heapFlags: number): number[] {
  const widths = Array<number>(Cell.TypeOrMethodDef + 1).fill(2);
  widths[Cell.U32] = 4;
  if (heapFlags & HeapFlag.WideStrings) widths[Cell.String] = 4;
  if (heapFlags & HeapFlag.WideGuids) widths[Cell.Guid] = 4;
  if (heapFlags & HeapFlag.WideBlobs) widths[Cell.Blob] = 4;
  // The widest tag has five bits, so most assemblies are too small for any wide index.
  if (Math.max(...rowCounts) < 0x10000 >> 5) return widths;

  for (let id = 0; id < TABLE_SLOTS; id++) if (rowCounts[id] > 0xffff) widths[id] = 4;
  for (const { cell, tagBits, tables } of CODED_INDEXES) {
    if (tables.some((id) => rowCounts[id] >= 0x10000 >> tagBits)) widths[cell] = 4;
  }
  return widths;
}
