// Checks that the index gives the same answers as the reference packs, for every type that other assemblies can use.
// Usage: node --import tsx scripts/framework-index/verify.js DATA_FOLDER PACK_FOLDER...
import { loadFramework } from '../../src/metadata/index.js';
import { Comparison } from './compare.js';
import { readPack } from './packs.js';

const SHOWN_DIFFERENCES = 20;

const [dataFolder, ...packFolders] = process.argv.slice(2);
if (packFolders.length === 0) {
  console.error('Usage: verify.js DATA_FOLDER PACK_FOLDER...');
  process.exit(2);
}

for (const folder of packFolders) {
  for (const { pack, version, assemblies, facades } of readPack(folder)) {
    const dlls = [...assemblies, ...facades];
    const indexed = loadFramework({ pack, version, assemblyNames: undefined }, dataFolder);
    const comparison = new Comparison();
    if (indexed.isExact && indexed.assemblies.length === dlls.length) {
      dlls.forEach((dll, i) => comparison.compareAssembly(dll, indexed.assemblies[i]));
    } else comparison.differences.push('the index lacks this version, or has other assemblies for it');

    const { typeCount, memberCount, differences } = comparison;
    console.log(`${pack} ${version}: ${typeCount} types, ${memberCount} members, ${differences.length} differences`);
    for (const difference of differences.slice(0, SHOWN_DIFFERENCES)) console.log(`  ${difference}`);
    if (differences.length > 0) process.exitCode = 1;
  }
}
