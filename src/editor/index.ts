// The library for editors and agents, `sharpwatch/editor`. It is apart so that other commands load none of it.
export { documentSymbolsOf } from '../bodies/inspection/index.js';
export type * from '../bodies/inspection/results.js';
export { isDamage } from '../store/errors.js';
export * from './code-inspector.js';
export type { Documentation, Prose } from './documentation.js';
export type { EarlySymbols } from '../engine/units/early-symbols.js';
export { earlySymbolsOf } from './early-model.js';
export { Editor, type FileProblem } from './editor.js';
export { Lines } from './lines.js';
export { LOOSE_VARIANT, LooseFile } from './loose-file.js';
export { isMemberKey, type NamedPlace, type Navigation, type Related, type Usage } from './navigation.js';
export { isOutlineFile, OutlineFiles } from './outline-files.js';
export { quickFixFor, type QuickFix } from './quick-fixes.js';
export { defaultSolution, isWithin, solutionFor } from './solution-choice.js';
export { StoredSolution } from './stored-solution.js';
export type { SymbolDescription, SymbolDescriptions, SymbolItem } from './symbol-descriptions.js';
export { readText } from '../queries/source-text.js';
export { readStoredTable } from './stored-table.js';
