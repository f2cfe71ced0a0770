// Solutions, MSBuild evaluation, packages and frameworks, turned into units.
export { SolutionLoader, type LoadOptions, type ProjectListener } from './loader.js';
export { locateSolution, SolutionError, type SolutionLocation } from './locate.js';
export type * from './model.js';
