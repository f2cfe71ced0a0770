// Looks at one file or folder: cheaply by its stamp, or surely by a hash of its content.
import crypto from 'node:crypto';
import { closeSync, openSync, readFileSync, readSync, type Stats, statSync } from 'node:fs';
import { basename } from 'node:path';
import type { InputRole } from '../../store/inputs.js';
import { describeListing } from './listing.js';

export interface Observation {
  readonly stamp: string;
  /** A digest, or in brackets the reason why there is none. */
  readonly hash: string;
}

const ABSENT = '(it does not exist)';
export const DENIED = '(permission to read it is denied)';

/** Begins a stamp that a further write within the same tick of the clock would leave as it is. */
const TOO_RECENT = '~';
/** Begins the stamp of a folder that holds symbolic links, whose targets can come and go without touching it. */
const HOLDS_LINKS = '~@';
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

export function hashOf(content: string | Uint8Array): string {
  // The one-shot form takes half as long on a small file.
  return crypto.hash('sha1', content, 'base64url').slice(0, 20);
}

export function holdsLinks(stamp: string): boolean {
  return stamp.startsWith(HOLDS_LINKS);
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
  if (role === 'folder') return observeFolder(path);
  if (role === 'assembly' && PUBLISHED_ASSEMBLY.test(path))
    return observeWith(path, (stats) => refusalOf(stats) ?? hashHeader(path, stats));
  return readObserved(path).observation;
}

function observeFolder(path: string): Observation {
  let hasLinks = false;
  const { stamp, hash } = observeWith(path, (stats) => {
    if (!stats.isDirectory()) return '(it is not a folder)';
    const listing = describeListing(path);
    hasLinks = listing.hasLinks;
    return hashOf(listing.text);
  });
  return { stamp: hasLinks ? HOLDS_LINKS + stamp : stamp, hash };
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
    return statSync(path, { throwIfNoEntry: false }) ?? describeMisnamed(path) ?? ABSENT;
  } catch (error) {
    return describeMisnamed(path) ?? describeFailure(error);
  }
}

/** Evaluation lists a file by a name that is not its own where the real one cannot be had. */
function describeMisnamed(path: string): string | undefined {
  if (path.includes('\uFFFD')) return '(its path is not valid UTF-8)';
  return basename(path) === '*.cs' ? '(its folder cannot be listed)' : undefined;
}

function describeFailure(error: unknown): string {
  const { code } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT' || code === 'ENOTDIR') return ABSENT;
  return code === 'EACCES' || code === 'EPERM' ? DENIED : `(reading it fails with ${code})`;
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

function hashHeader(path: string, { size }: Stats): string {
  const header = Buffer.allocUnsafe(ASSEMBLY_HEADER_BYTES);
  const descriptor = openSync(path, 'r');
  try {
    return `${size}:${hashOf(header.subarray(0, readSync(descriptor, header, 0, header.length, 0)))}`;
  } finally {
    closeSync(descriptor);
  }
}
