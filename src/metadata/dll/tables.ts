// Lays out the table stream (ECMA-335 II.24.2.6) and reads its cells in place.
// Every cell takes two or four bytes, so the stream is read as 16-bit words, and all positions here count words.
import { MetadataError } from '../error.js';
import { NONE } from '../names.js';
import { ColumnType, CODED_INDEXES, TABLE_COLUMNS, type Column } from './schema.js';

const enum HeaderWord {
  HeapFlags = 3,
  PresentTables = 4,
  SortedTables = 8,
  RowCounts = 12,
}

const enum HeapFlag {
  WideStrings = 0x01,
  WideGuids = 0x02,
  WideBlobs = 0x04,
  ExtraData = 0x40,
}

const TABLE_SLOTS = 64;
const NARROW_LIMIT = 0x10000;
const WIDEST_TAG_BITS = 5;

/** Where each column starts in a row, and then where the row ends. */
type RowLayout = readonly number[];

/** Rows are numbered from 1. */
export class Table {
  private readonly rowSize: number;
  readonly end: number;
  private ownWords: Uint16Array | undefined = undefined;

  constructor(
    private readonly words: Uint16Array,
    private readonly start: number,
    readonly rowCount: number,
    private readonly layout: RowLayout,
    private readonly isSorted: boolean,
  ) {
    this.rowSize = layout[layout.length - 1];
    this.end = start + rowCount * this.rowSize;
  }

  /** A row that does not exist reads as zeros, which mean "none" in every column. */
  get(row: number, column: Column): number {
    if (row < 1 || row > this.rowCount) return 0;
    const { words, layout } = this;
    const offset = layout[column];
    const at = this.start + (row - 1) * this.rowSize + offset;
    // No index or flag that we read needs the top two bits, and without them every cell is a small integer.
    return layout[column + 1] - offset === 1 ? words[at] : words[at] | ((words[at + 1] & 0x3fff) << 16);
  }

  /** The rows with this value in the table's key column. */
  rowsWith(key: Column, value: number): readonly number[] {
    if (!this.isSorted) return this.scanFor(key, value);
    let rows: number[] | undefined;
    for (let row = this.firstRowFrom(key, value); row <= this.rowCount && this.get(row, key) === value; row++) {
      (rows ??= []).push(row);
    }
    return rows ?? NONE;
  }

  /** The rows with this value in any column. The native search costs less than building an index would. */
  scanFor(column: Column, value: number): readonly number[] {
    if (this.rowCount === 0) return NONE;
    const words = (this.ownWords ??= this.words.subarray(this.start, this.end));
    let rows: number[] | undefined;
    for (let at = words.indexOf(value & 0xffff); at >= 0;) {
      const row = ((at / this.rowSize) | 0) + 1;
      if (this.get(row, column) === value) (rows ??= []).push(row);
      at = words.indexOf(value & 0xffff, row * this.rowSize);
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

const EMPTY_TABLE = new Table(new Uint16Array(0), 0, 0, [0], true);

/** The result is indexed by `TableId`. */
export function readTables(path: string, words: Uint16Array): Table[] {
  const rowCounts = Array<number>(TABLE_SLOTS).fill(0);
  const present = setBits(words, HeaderWord.PresentTables);
  let at: number = HeaderWord.RowCounts;
  for (let i = 0; i < present.length; i++, at += 2) rowCounts[present[i]] = words[at] + words[at + 1] * 0x10000;
  if (at > words.length) throw MetadataError.corrupt(path, 'its table header is cut short');
  const heapFlags = words[HeaderWord.HeapFlags];
  if (heapFlags & HeapFlag.ExtraData) at += 2;

  const layouts = layoutsFor(wideColumnTypes(rowCounts, heapFlags));
  const tables = Array<Table>(layouts.length).fill(EMPTY_TABLE);
  for (let i = 0; i < present.length && present[i] < layouts.length; i++) {
    const id = present[i];
    const isSorted = ((words[HeaderWord.SortedTables + (id >> 4)] >> (id & 15)) & 1) === 1;
    tables[id] = new Table(words, at, rowCounts[id], layouts[id], isSorted);
    at = tables[id].end;
  }
  if (at > words.length) throw MetadataError.corrupt(path, 'its tables are larger than their stream');
  return tables;
}

/** The positions of the ones in a 64-bit mask. */
function setBits(words: Uint16Array, start: number): number[] {
  const positions: number[] = [];
  for (let word = 0; word < TABLE_SLOTS / 16; word++) {
    for (let bits = words[start + word]; bits > 0; bits &= bits - 1) {
      positions.push(word * 16 + 31 - Math.clz32(bits & -bits));
    }
  }
  return positions;
}

/** Each `ColumnType` and `TableId` that takes four bytes in this assembly. */
function wideColumnTypes(rowCounts: readonly number[], heapFlags: number): number[] {
  const wide: number[] = [ColumnType.U32];
  if (heapFlags & HeapFlag.WideStrings) wide.push(ColumnType.String);
  if (heapFlags & HeapFlag.WideGuids) wide.push(ColumnType.Guid);
  if (heapFlags & HeapFlag.WideBlobs) wide.push(ColumnType.Blob);
  if (Math.max(...rowCounts) < NARROW_LIMIT >> WIDEST_TAG_BITS) return wide;

  for (let id = 0; id < TABLE_SLOTS; id++) if (rowCounts[id] >= NARROW_LIMIT) wide.push(id);
  for (const { type, tagBits, tables } of CODED_INDEXES) {
    if (tables.some((id) => rowCounts[id] >= NARROW_LIMIT >> tagBits)) wide.push(type);
  }
  return wide;
}

/** Hundreds of assemblies share a dozen sets of layouts. */
const knownLayouts = new Map<string, readonly RowLayout[]>();

function layoutsFor(wide: readonly number[]): readonly RowLayout[] {
  const key = String.fromCharCode(...wide);
  let layouts = knownLayouts.get(key);
  if (!layouts) {
    layouts = TABLE_COLUMNS.map((cells) => {
      const layout = [0];
      for (let i = 0; i < cells.length; i++) layout.push(layout[i] + (wide.includes(cells[i]) ? 2 : 1));
      return layout;
    });
    knownLayouts.set(key, layouts);
  }
  return layouts;
}
