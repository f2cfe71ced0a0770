// Binding: what each name means (7.8), whether declarations conflict (7.3), and what attributes say (22.3).
export { Binder } from './binder.js';
export { ChangeSet, type FactChange } from './dependencies/change-set.js';
export { dependsOnText, hasMissingName } from './dependencies/reach.js';
export { generatorGaps } from './generators.js';
export type * from './results.js';
export { severityOfWarning } from './warning-severity.js';
