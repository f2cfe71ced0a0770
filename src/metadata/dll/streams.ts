// Finds the streams that the metadata root lists (ECMA-335 II.24.2.1 and II.24.2.2).
import { MetadataError } from '../error.js';

const METADATA_MAGIC = 0x424a5342;
const ROOT_SIZE = 20;
const MIN_STREAM_HEADER_SIZE = 12;

/** Stream names differ in their first two bytes, read here as one number. */
const enum StreamName {
  /** `#~` */
  Tables = 0x7e23,
  /** `#-` */
  UnoptimizedTables = 0x2d23,
  /** `#Strings` */
  Strings = 0x5323,
  /** `#Blob` */
  Blobs = 0x4223,
}

export interface Extent {
  readonly start: number;
  readonly end: number;
}

interface Streams {
  readonly tables: Extent;
  readonly strings: Extent;
  readonly blobs: Extent;
}

export function findStreams(path: string, metadata: DataView): Streams {
  const size = metadata.byteLength;
  if (size < ROOT_SIZE || metadata.getUint32(0, true) !== METADATA_MAGIC) {
    throw MetadataError.corrupt(path, 'its metadata has no header');
  }
  let at = ROOT_SIZE + metadata.getUint32(12, true);
  let tables: Extent | undefined;
  let strings: Extent | undefined;
  let blobs: Extent | undefined;
  for (let count = at > size ? 0 : metadata.getUint16(at - 2, true); count > 0; count--) {
    if (at + MIN_STREAM_HEADER_SIZE > size) throw MetadataError.corrupt(path, 'its metadata header is cut short');
    const start = metadata.getUint32(at, true);
    const stream = { start, end: start + metadata.getUint32(at + 4, true) };
    if (stream.end > size) throw MetadataError.corrupt(path, 'a stream lies outside its metadata');
    const name = metadata.getUint16(at + 8, true);
    if (name === StreamName.Tables || name === StreamName.UnoptimizedTables) tables ??= stream;
    else if (name === StreamName.Strings) strings ??= stream;
    else if (name === StreamName.Blobs) blobs ??= stream;
    // A name is padded with zeros to a multiple of four bytes.
    at += MIN_STREAM_HEADER_SIZE;
    while (at < size && metadata.getUint8(at - 1) !== 0) at += 4;
  }
  if (!tables || !strings) throw MetadataError.corrupt(path, 'it has no tables or no names');
  return { tables, strings, blobs: blobs ?? { start: 0, end: 0 } };
}
