// Writes the embedded framework index from reference packs.
// Usage: node --import tsx scripts/framework-index/build.js DATA_FOLDER PACK_FOLDER...
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FILE_OF_PACK } from '../../src/metadata/embedded/format.js';
import { readPack } from './packs.js';
import { IndexWriter } from './writer.js';

const [dataFolder, ...packFolders] = process.argv.slice(2);
if (packFolders.length === 0) {
  console.error('Usage: build.js DATA_FOLDER PACK_FOLDER...');
  process.exit(2);
}

const writers = new Map();
for (const folder of packFolders) {
  for (const framework of readPack(folder)) {
    const file = FILE_OF_PACK[framework.pack];
    if (!writers.has(file)) writers.set(file, new IndexWriter());
    writers.get(file).addFramework(framework);
    console.log(
      `${framework.pack} ${framework.version}: ${framework.assemblies.length} assemblies, ${framework.facades.length} facades`,
    );
  }
}

mkdirSync(dataFolder, { recursive: true });
for (const [file, writer] of writers) {
  const bytes = writer.finish();
  writeFileSync(join(dataFolder, file), bytes);
  console.log(`${file}: ${bytes.length} bytes`);
}
