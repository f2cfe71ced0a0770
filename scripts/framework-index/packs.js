// Recognizes an unpacked reference pack by its layout, and reads the frameworks in it.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { SaxesParser } from 'saxes';
import { DllAssembly } from '../../src/metadata/dll/assembly.js';
import { MetadataError } from '../../src/metadata/error.js';

const DESKTOP = 'Microsoft.WindowsDesktop.App';

/** Gives a list of { pack, version, folders, assemblies, facades }: Windows Desktop has one more for each profile. */
export function readPack(folder) {
  const netFramework = join(folder, 'build', '.NETFramework');
  if (existsSync(netFramework)) {
    const [version] = readdirSync(netFramework);
    const folders = [join(netFramework, version), join(netFramework, version, 'Facades')];
    const [assemblies, facades] = folders.map(readAssemblies);
    return [{ pack: 'NETFramework', version: version.slice(1), folders, assemblies, facades }];
  }

  const netStandard20 = join(folder, 'build', 'netstandard2.0', 'ref');
  if (existsSync(netStandard20)) {
    return [
      {
        pack: 'NETStandard',
        version: '2.0',
        folders: [netStandard20],
        assemblies: readAssemblies(netStandard20),
        facades: [],
      },
    ];
  }

  if (!existsSync(join(folder, 'ref'))) throw new Error(`${folder} is not a reference pack`);
  const [moniker] = readdirSync(join(folder, 'ref'));
  const folders = [join(folder, 'ref', moniker)];
  const assemblies = readAssemblies(folders[0]);
  const whole = {
    pack: packOf(moniker, assemblies),
    version: moniker.replace(/^\D+/, ''),
    folders,
    assemblies,
    facades: [],
  };
  return whole.pack === DESKTOP
    ? [whole, profileOf(whole, folder, 'WPF'), profileOf(whole, folder, 'WindowsForms')]
    : [whole];
}

function packOf(moniker, assemblies) {
  const has = (wanted) => assemblies.some(({ name }) => name === wanted);
  if (moniker.startsWith('netstandard')) return 'NETStandard';
  if (has('PresentationCore')) return DESKTOP;
  return has('Microsoft.AspNetCore') ? 'Microsoft.AspNetCore.App' : 'Microsoft.NETCore.App';
}

function profileOf(whole, folder, profile) {
  const names = new Set();
  const parser = new SaxesParser();
  parser.on('opentag', ({ attributes }) => {
    if (attributes.Profile?.split(';').includes(profile)) names.add(basename(attributes.Path, '.dll'));
  });
  parser.write(readFileSync(join(folder, 'data', 'FrameworkList.xml'), 'utf8')).close();
  return {
    ...whole,
    pack: `${DESKTOP}.${profile}`,
    assemblies: whole.assemblies.filter(({ name }) => names.has(name)),
  };
}

function readAssemblies(folder) {
  if (!existsSync(folder)) return [];
  const files = readdirSync(folder).filter((name) => /\.dll$/i.test(name));
  return files.sort().flatMap((name) => {
    try {
      return [new DllAssembly(join(folder, name))];
    } catch (error) {
      // The .NET Framework packs hold a few native libraries and bare modules.
      if (error instanceof MetadataError && error.reason.startsWith('is not a managed assembly')) return [];
      throw error;
    }
  });
}
