// Finds the metadata in a PE file and reads that part alone, leaving IL and resources on disk (ECMA-335 II.25).
import { closeSync, constants, openSync, readSync } from 'node:fs';
import { MetadataError } from '../error.js';

const DOS_MAGIC = 0x5a4d;
const DOS_HEADER_SIZE = 64;
const PE_MAGIC = 0x4550;
const PE_HEADER_SIZE = 24;
const PE32_PLUS = 0x20b;
const SECTION_HEADER_SIZE = 40;
const CLI_DIRECTORY = 14;
/** The largest real assemblies have some tens of megabytes. */
const MAX_METADATA_SIZE = 512 * 1024 * 1024;

/** Holds the start of the file being opened, which nearly always has all the headers, so that they take one read. */
const head = new DataView(new ArrayBuffer(8192));

export function readMetadataBytes(path: string): Buffer {
  let descriptor: number | undefined;
  try {
    // Without O_NONBLOCK, opening a named pipe would wait for a writer.
    descriptor = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
    return new PeFile(path, descriptor).readMetadata();
  } catch (error) {
    throw error instanceof MetadataError ? error : MetadataError.unreadable(path, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

class PeFile {
  private readonly headLength: number;

  constructor(
    private readonly path: string,
    private readonly descriptor: number,
  ) {
    this.headLength = readSync(descriptor, head, 0, head.byteLength, 0);
  }

  readMetadata(): Buffer {
    if (this.headLength < 2 || head.getUint16(0, true) !== DOS_MAGIC) throw this.notManaged('it is not a PE file');
    const peStart = this.header(0, DOS_HEADER_SIZE).getUint32(0x3c, true);
    const pe = this.header(peStart, PE_HEADER_SIZE);
    if (pe.getUint32(0, true) !== PE_MAGIC) throw this.notManaged('it is not a PE file');

    const optionalSize = pe.getUint16(20, true);
    const optional = this.header(peStart + PE_HEADER_SIZE, optionalSize);
    const sections = this.header(peStart + PE_HEADER_SIZE + optionalSize, pe.getUint16(6, true) * SECTION_HEADER_SIZE);
    const directories = optionalSize >= 2 && optional.getUint16(0, true) === PE32_PLUS ? 112 : 96;
    const cliEntry = directories + CLI_DIRECTORY * 8;
    const cliAddress = cliEntry + 8 <= optionalSize ? optional.getUint32(cliEntry, true) : 0;
    if (cliAddress === 0) throw this.notManaged('it holds only native code');

    const cli = this.header(this.fileOffset(sections, cliAddress), 16);
    const size = cli.getUint32(12, true);
    if (size > MAX_METADATA_SIZE) throw MetadataError.corrupt(this.path, 'it claims over 512 MiB of metadata');
    return this.read(this.fileOffset(sections, cli.getUint32(8, true)), size, 'metadata');
  }

  private fileOffset(sections: DataView, address: number): number {
    for (let at = 0; at < sections.byteLength; at += SECTION_HEADER_SIZE) {
      const within = address - sections.getUint32(at + 12, true);
      if (within >= 0 && within < sections.getUint32(at + 16, true)) return sections.getUint32(at + 20, true) + within;
    }
    throw MetadataError.corrupt(this.path, 'its metadata lies in no section');
  }

  private header(start: number, length: number): DataView {
    if (start + length <= this.headLength) return new DataView(head.buffer, start, length);
    return new DataView(this.read(start, length, 'headers').buffer);
  }

  /** The result has a buffer of its own, which other threads can share. */
  private read(start: number, length: number, part: string): Buffer {
    const bytes = Buffer.from(new SharedArrayBuffer(length));
    for (let filled = 0; filled < length;) {
      const count = readSync(this.descriptor, bytes, filled, length - filled, start + filled);
      if (count === 0) throw new MetadataError(this.path, `is truncated: part of its ${part} is missing`);
      filled += count;
    }
    return bytes;
  }

  private notManaged(why: string): MetadataError {
    return new MetadataError(this.path, `is not a managed assembly: ${why}`);
  }
}
