// An open solution's two connections to its database file, and the replacing of that file.
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Database, openForReading, openForWriting, setAside } from '../store/open.js';

export class Connections {
  path: string;
  writer!: Database;
  private openReader: Database | undefined;
  private inode: number | undefined;
  private scratchFolder: string | undefined;

  /** Without a path the database is temporary. `notify` is given what the user should be told. */
  constructor(
    path: string | undefined,
    private readonly notify: (message: string) => void,
  ) {
    this.path = path ?? this.makeScratchPath();
    this.connect();
  }

  /** It is apart from the writer, so that it never sees half a batch. */
  get reader(): Database {
    return (this.openReader ??= openForReading(this.path));
  }

  replaceDamaged(): void {
    this.disconnect();
    this.notify(setAside(this.path));
    this.connect();
  }

  /** After `git clean`, writes would go to a file that nobody else can open. Says whether that was so. */
  reconnectIfRemoved(): boolean {
    if (inodeOf(this.path) === this.inode) return false;
    this.disconnect();
    this.connect();
    return true;
  }

  moveToScratch(): void {
    this.disconnect();
    this.path = this.makeScratchPath();
    this.connect();
  }

  close(): void {
    this.disconnect();
    if (this.scratchFolder) rmSync(this.scratchFolder, { recursive: true, force: true });
  }

  private connect(): void {
    this.writer = openForWriting(this.path, this.notify);
    this.inode = inodeOf(this.path);
  }

  private disconnect(): void {
    this.openReader?.close();
    this.openReader = undefined;
    this.writer.close();
  }

  private makeScratchPath(): string {
    this.scratchFolder = mkdtempSync(join(tmpdir(), 'sharpwatch-'));
    return join(this.scratchFolder, 'index.db');
  }
}

function inodeOf(path: string): number | undefined {
  return statSync(path, { throwIfNoEntry: false })?.ino;
}
