// V8's code caches for the bundled command line. V8 accepts a cache from any Node with its own version number, and
// may then crash (nodejs/node#62781), so a cache's name says exactly which Node made it.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { Script } from 'node:vm';

/** `whole` holds every function. `brief` leaves them to be compiled when called, which is quicker for a query. */
export type CacheKind = 'whole' | 'brief';

const UNUSED_AFTER_MS = 30 * 24 * 60 * 60 * 1000;

/** The executable's size tells apart two builds of one version, such as a distribution's and the official one. */
export function cacheName(kind: CacheKind): string {
  const { version, platform, arch, execPath } = process;
  return `${kind}-${version}-${platform}-${arch}-${statSync(execPath).size}.cache`;
}

export function createCache(source: string, kind: CacheKind): Buffer {
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  if (kind === 'whole') setFlagsFromString('--no-lazy');
  // Under a name that it has seen, V8 would reuse the earlier script. The flag is put back, as a cache records flags.
  const script = new Script(source, { filename: kind });
  if (kind === 'whole') setFlagsFromString('--lazy');
  return script.createCachedData();
}

/**
 * The build's cache if this Node made it, and else one in the user's cache folder, which is made on first use.
 * `digest` names the source, of which V8 checks only the length. Undefined if there is none and none can be made.
 */
export function findCache(buildFolder: string, source: string, digest: string, kind: CacheKind): Buffer | undefined {
  try {
    const name = cacheName(kind);
    const built = join(buildFolder, name);
    if (statSync(built, { throwIfNoEntry: false })) return readFileSync(built);
    const folder = userCacheFolder();
    if (folder === undefined) return undefined;
    const path = join(folder, `${digest}-${name}`);
    const stats = statSync(path, { throwIfNoEntry: false });
    // A cache is code, so another user's is never run, as could happen under sudo.
    if (stats) return stats.uid === (process.getuid?.() ?? stats.uid) ? readFileSync(path) : undefined;
    // A cache that is made under V8 options would be rejected by every run without them.
    return process.execArgv.length > 0 || process.env.NODE_OPTIONS ? undefined : saveCache(path, source, kind);
  } catch {
    return undefined;
  }
}

function saveCache(path: string, source: string, kind: CacheKind): Buffer | undefined {
  const folder = dirname(path);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  for (const old of readdirSync(folder).map((name) => join(folder, name)))
    if (/\.cache(\.\d+)?$/.test(old) && Date.now() - statSync(old).mtimeMs > UNUSED_AFTER_MS)
      rmSync(old, { force: true });
  // Written empty first, so that a read-only folder costs no compiling.
  const temporary = `${path}.${process.pid}`;
  writeFileSync(temporary, '', { mode: 0o600 });
  const cache = createCache(source, kind);
  writeFileSync(temporary, cache, { flush: true });
  renameSync(temporary, path);
  return cache;
}

function userCacheFolder(): string | undefined {
  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const home = HOME && join(HOME, process.platform === 'darwin' ? 'Library/Caches' : '.cache');
  const base = XDG_CACHE_HOME || (process.platform === 'win32' ? LOCALAPPDATA : home);
  return base && isAbsolute(base) ? join(base, 'sharpwatch') : undefined;
}
