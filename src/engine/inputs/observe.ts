// Looks at one file or folder: cheaply by its stamp, or surely by a hash of its content.
import crypto from 'node:crypto';
import { closeSync, openSync, readdirSync, readFileSync, readSync, type Stats, statSync } from 'node:fs';
import type { InputRole } from '../../store/inputs.js';

export interface Observation {
  readonly stamp: string;
  /** A digest, or in brackets the reason why there is none. */
  readonly hash: string;
}

const ABSENT = '(it does not exist)';

/** Begins a stamp that a further write within the same tick of the clock would leave as it is. */
const TOO_RECENT = '~';
/** How far a file system's clock may lag: a tick of the kernel, or two seconds where times are whole seconds. */
const FINE_CLOCK_MS = 20;
const COARSE_CLOCK_MS = 2000;
/**
 * The hundreds of assemblies of packages and targeting packs are never edited, so their headers, which hold a hash
 * of the whole or the time of the build, tell them apart well enough.
 */
const PUBLISHED_ASSEMBLY = /[\\/](packages|packs)[\\/]/;
const ASSEMBLY_HEADER_BYTES = 4096;
const REUSED_BYTES = 1 << 20;
const LARGEST_READ_BYTES = 256 << 20;
/** What editors and databases leave beside the sources for a moment; no project includes these. */
const SCRATCH_NAME =
  /^(\.sharpwatch|\.git|\.vs|\.idea|\.DS_Store|4913|\.#.*|#.*#)$|(~|\.sw[a-p]|\.swx|\.te?mp(\.[\d.]+)?|___|\.db|\.damaged|-(wal|shm|journal|watcher))$/i;

export function hashOf(content: string | Uint8Array): string {
  // The one-shot form, from Node 20.12 on, takes half as long on a small file.
  const digest =
    crypto.hash?.('sha1', content, 'base64url') ?? crypto.createHash('sha1').update(content).digest('base64url');
  return digest.slice(0, 20);
}

export function isScratchName(name: string): boolean {
  return SCRATCH_NAME.test(name);
}

/** Whether it surely holds what it did when the stamp was taken. */
export function isUnchanged(path: string, stamp: string): boolean {
  if (stamp.startsWith(TOO_RECENT)) return false;
  const stats = statOf(path);
  return stamp === (typeof stats === 'string' ? stats : identityOf(stats));
}

/** Whether a stamp shows a write at or after a time. */
export function showsWriteSince(stamp: string, time: number): boolean {
  return isRecent(Number(stamp.split(' ')[2]), time);
}

/** Whether it may have been written at or after a time, other than by the write that an earlier stamp shows. */
export function mayHaveChangedSince(path: string, time: number, earlierStamp: string): boolean {
  const stats = statOf(path);
  return typeof stats !== 'string' && isRecent(stats.ctimeMs, time) && !earlierStamp.endsWith(identityOf(stats));
}

export function observe(role: InputRole, path: string): Observation {
  if (role === 'folder')
    return observeWith(path, (stats) => (stats.isDirectory() ? hashListing(path) : '(it is not a folder)'));
  if (role === 'assembly' && PUBLISHED_ASSEMBLY.test(path))
    return observeWith(path, (stats) => refusalOf(stats) ?? hashHeader(path, stats));
  return readObserved(path).observation;
}

/** The bytes hold until the next call. */
export function readObserved(path: string): { observation: Observation; bytes: Buffer | undefined } {
  let bytes: Buffer | undefined;
  const observation = observeWith(path, (stats) => refusalOf(stats) ?? hashOf((bytes = readBriefly(path, stats))));
  return { observation, bytes };
}

let reusedBuffer: Buffer | undefined;

/** Saves `readFileSync`'s second stat and its new buffer. Asking for a byte too many shows a file that has grown. */
function readBriefly(path: string, { size }: Stats): Buffer {
  if (size >= REUSED_BYTES) return readFileSync(path);
  reusedBuffer ??= Buffer.allocUnsafeSlow(REUSED_BYTES);
  const descriptor = openSync(path, 'r');
  try {
    if (readSync(descriptor, reusedBuffer, 0, size + 1, 0) === size) return reusedBuffer.subarray(0, size);
  } finally {
    closeSync(descriptor);
  }
  return readFileSync(path);
}

/** The stamp is taken first, so that a write during the reading shows at the next look. */
function observeWith(path: string, hashContent: (stats: Stats) => string): Observation {
  const stats = statOf(path);
  if (typeof stats === 'string') return { stamp: stats, hash: stats };
  const stamp = stampFrom(stats);
  try {
    return { stamp, hash: hashContent(stats) };
  } catch (error) {
    return { stamp: '', hash: describeFailure(error) };
  }
}

function statOf(path: string): Stats | string {
  try {
    return statSync(path, { throwIfNoEntry: false }) ?? ABSENT;
  } catch (error) {
    return describeFailure(error);
  }
}

function describeFailure(error: unknown): string {
  const { code } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT' || code === 'ENOTDIR') return ABSENT;
  return code === 'EACCES' || code === 'EPERM'
    ? '(permission to read it is denied)'
    : `(reading it fails with ${code})`;
}

function stampFrom(stats: Stats): string {
  return (isRecent(stats.ctimeMs, Date.now()) ? TOO_RECENT : '') + identityOf(stats);
}

/** The change time catches tools that put the modification time back. */
function identityOf({ size, mtimeMs, ctimeMs, ino }: Stats): string {
  return `${size} ${mtimeMs} ${ctimeMs} ${ino}`;
}

function isRecent(ctimeMs: number, time: number): boolean {
  return ctimeMs >= time - (ctimeMs % 1000 === 0 ? COARSE_CLOCK_MS : FINE_CLOCK_MS);
}

function refusalOf(stats: Stats): string | undefined {
  if (!stats.isFile()) return '(it is not a regular file)';
  return stats.size > LARGEST_READ_BYTES ? `(it is larger than ${LARGEST_READ_BYTES >> 20} MB)` : undefined;
}

function hashListing(path: string): string {
  const entries = readdirSync(path, { withFileTypes: true });
  const names = entries.flatMap((entry) => {
    if (entry.isDirectory()) return entry.name.startsWith('.') && isScratchName(entry.name) ? [] : `${entry.name}/`;
    return isScratchName(entry.name) ? [] : entry.name;
  });
  return hashOf(names.sort().join('\0'));
}

function hashHeader(path: string, { size }: Stats): string {
  const header = Buffer.allocUnsafe(ASSEMBLY_HEADER_BYTES);
  const descriptor = openSync(path, 'r');
  try {
    return `${size}:${hashOf(header.subarray(0, readSync(descriptor, header, 0, header.length, 0)))}`;
  } finally {
    closeSync(descriptor);
  }
}
