// Runs the C# oracle, building it into the user's cache on first use. Needs the .NET 10 SDK.
import { createHash } from 'node:crypto';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { run, runInto } from './process.js';

const SOURCES = fileURLToPath(new URL('oracle', import.meta.url));

export function askRoslyn(args, outputPath) {
  runInto(outputPath, 'dotnet', [builtOracle(), ...args]);
}

function builtOracle() {
  const names = readdirSync(SOURCES).filter((name) => /\.cs(proj)?$/.test(name));
  const hash = createHash('sha1');
  for (const name of names.sort()) hash.update(readFileSync(join(SOURCES, name)));
  const cache = process.env.XDG_CACHE_HOME ?? process.env.LOCALAPPDATA ?? join(homedir(), '.cache');
  const folder = join(cache, 'sharpwatch-oracle', hash.digest('hex').slice(0, 12));
  const assembly = join(folder, 'out', 'Oracle.dll');
  if (!existsSync(assembly)) {
    for (const name of names) cpSync(join(SOURCES, name), join(folder, name));
    const build = ['build', '-c', 'Release', '-o', 'out', '--disable-build-servers', '-v', 'quiet'];
    run('dotnet', build, { cwd: folder, output: process.stderr.fd });
  }
  return assembly;
}
