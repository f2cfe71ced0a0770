// Binding: what each name means (10.8), whether declarations conflict (10.3), and what attributes say (24.2).
export { Binder } from './binder.js';
export { ChangeSet } from './dependencies/change-set.js';
export { dependsOnText, hasMissingName } from './dependencies/reach.js';
export { generatorGaps } from './generators.js';
export type * from './results.js';
