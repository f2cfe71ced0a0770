// Types and members of compiled assemblies, from DLLs or from the framework index that ships in data/.
export { readAssembly } from './dll/assembly.js';
export { findGenerators } from './dll/generators.js';
export { loadFramework } from './embedded/frameworks.js';
export { MetadataError } from './error.js';
export type * from './model.js';
export { readMetadataBytes } from './dll/pe-file.js';
