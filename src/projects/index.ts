// Solutions, MSBuild evaluation, packages and frameworks, turned into units.
export { locateSolution, SolutionError, type SolutionLocation } from './locate.js';
export type * from './model.js';
