// An open solution's two connections to its database file, and the replacing of that file.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { copyDatabase, isReadOnly, setAside } from '../store/files.js';
import { type Database, openForReading, openForWriting } from '../store/open.js';
import { hideBodyDiagnostics } from '../store/problems.js';
import { TemporaryFolder } from './runtime/temporary-folder.js';

export class Connections {
  path: string;
  writer!: Database;
  /** The database that could not be written, and whose copy is used in its place. */
  readOnlyOriginal: string | undefined;
  private openReader: Database | undefined;
  private file: { ino: number; size: number } | undefined;
  private temporaryFolder: TemporaryFolder | undefined;

  /** Without a path the database is temporary. `notify` is given what the user should be told. */
  constructor(
    path: string | undefined,
    private readonly notify: (message: string) => void,
    private readonly namesOnly = false,
  ) {
    this.readOnlyOriginal = path !== undefined && isReadOnly(path) ? path : undefined;
    this.path = path === undefined || this.readOnlyOriginal ? this.makeTemporaryPath() : path;
    try {
      // SQLite cannot even read a database without making the files of its write-ahead log beside it.
      if (this.readOnlyOriginal) copyDatabase(this.readOnlyOriginal, this.path);
      this.connect();
    } catch (error) {
      this.temporaryFolder?.remove();
      throw error;
    }
  }

  /** It is apart from the writer, so that it never sees half a batch. */
  get reader(): Database {
    if (this.openReader) return this.openReader;
    this.openReader = openForReading(this.path);
    if (this.namesOnly) hideBodyDiagnostics(this.openReader);
    return this.openReader;
  }

  /** After `git clean`, writes would go to a file that nobody else can open. */
  get isRemoved(): boolean {
    return statOf(this.path)?.ino !== this.file?.ino;
  }

  /** SQLite never shortens the file, and would not notice while the lost pages are in its cache. */
  get isTruncated(): boolean {
    const now = statOf(this.path);
    if (!now || !this.file || now.ino !== this.file.ino) return false;
    if (now.size < this.file.size) return true;
    this.file = now;
    return false;
  }

  replaceDamaged(): void {
    this.disconnect();
    this.notify(setAside(this.path));
    this.connect();
  }

  reconnect(): void {
    this.disconnect();
    this.connect();
  }

  moveToTemporary(): void {
    this.close();
    this.path = this.makeTemporaryPath();
    this.connect();
  }

  close(): void {
    this.disconnect();
    this.temporaryFolder?.remove();
  }

  private connect(): void {
    this.writer = openForWriting(this.path, this.notify);
    this.file = statOf(this.path);
  }

  private disconnect(): void {
    this.openReader?.close();
    this.openReader = undefined;
    this.writer.close();
  }

  private makeTemporaryPath(): string {
    this.temporaryFolder = new TemporaryFolder(() => this.disconnect());
    return join(this.temporaryFolder.path, 'index.db');
  }
}

function statOf(path: string): { ino: number; size: number } | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
