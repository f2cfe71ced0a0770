// Whether stored results came from this analyzer, and from an evaluation that would still go the same way.
import type { Evaluation } from '../../store/meta.js';
import { hashOf } from '../inputs/observe.js';
import type { Setup } from '../setup.js';

/** The build puts a digest of the sources and the framework index here. */
declare const ANALYZER_DIGEST: string | undefined;

export const ANALYZER = typeof ANALYZER_DIGEST === 'string' ? ANALYZER_DIGEST : 'unbundled';

export function describeEvaluation(setup: Setup, variables: readonly string[]): Evaluation {
  const environment = setup.options.environment ?? process.env;
  // MSBuild reads variables whatever their case.
  const asked = new Set(variables.map((name) => name.toLowerCase()));
  const held = Object.keys(environment).filter(
    (name) => asked.has(name.toLowerCase()) && environment[name] !== undefined,
  );
  const variablesDigest = hashOf(JSON.stringify(held.sort().map((name) => [name, environment[name]])));
  return { root: setup.paths.root, setup: setup.identity, variables, variablesDigest };
}

export function isEvaluationCurrent(evaluation: Evaluation | null | undefined, setup: Setup): boolean {
  return !!evaluation && JSON.stringify(evaluation) === JSON.stringify(describeEvaluation(setup, evaluation.variables));
}
