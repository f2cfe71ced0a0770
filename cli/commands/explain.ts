// `explain`: the lookup of one name, scope by scope, and the choice among a member's overloads.
import { type ExplainedCandidate, type Explanation, NameError } from '../../src/index.js';
import { answer, type QueryOptions } from '../answer.js';
import type { ExitStatus } from '../outcome.js';
import { printable } from '../text/escapes.js';
import { paint } from '../text/paint.js';
import { formatPlace, formatSymbol, joined } from '../text/symbols.js';

export function run(place: string, options: QueryOptions): Promise<ExitStatus> {
  return answer(options, async (solution) => {
    const { file, line, column } = solution.symbols.place(place);
    const explanation = await solution.explain(file, line, column);
    if (!explanation) {
      const others = 'keywords, locals and declared names are not';
      throw new NameError('absent', `no name is looked up at ${place}; ${others}`);
    }
    const row = { file, ...explanation, symbol: explanation.symbol ?? null };
    return { rows: [row], lines: () => describe(solution.root, file, explanation) };
  });
}

function* describe(root: string, file: string, explanation: Explanation): Generator<string> {
  const { name, receiverType, steps, diagnostics } = explanation;
  yield `${formatPlace(root, { file, ...explanation })}: '${printable(name)}' ${describeOutcome(explanation)}`;
  if (receiverType !== undefined) yield `  the receiver is of type ${printable(receiverType)}`;
  for (const [index, { scope, clause, candidates }] of steps.entries()) {
    const finding = candidates.length === 0 ? paint('dim', ': nothing') : ':';
    yield `  ${index + 1}. ${printable(scope)} ${paint('dim', `(${clause})`)}${finding}`;
    yield* candidates.map(describeCandidate);
  }
  for (const { severity, code, message, suggestion, remedy } of diagnostics) {
    const advice = suggestion ?? remedy;
    yield printable(`${severity} ${code}: ${message}${advice ? ` (${advice})` : ''}`);
  }
}

function describeOutcome({ outcome, symbol, assemblyName, cause }: Explanation): string {
  if (outcome === 'error') return paint('red', 'is an error');
  if (outcome === 'unknown') return joined(' ', paint('yellow', 'is unknown'), cause && `because ${printable(cause)}`);
  if (symbol === undefined) return 'is a member, not a type or a namespace';
  return joined(' ', 'means', formatSymbol(symbol), assemblyName && `in the assembly ${printable(assemblyName)}`);
}

function describeCandidate({ symbol, signature, typeArguments = {}, rejection, via }: ExplainedCandidate): string {
  const verdict = rejection === undefined ? paint('green', 'found') : paint('yellow', 'rejected');
  const origin = via === undefined ? '' : `, through ${printable(via)}`;
  const given = Object.entries(typeArguments).map(([parameter, type]) => `${parameter} = ${type}`);
  const subject = signature === undefined ? formatSymbol(symbol) : printable([signature, ...given].join(', '));
  return `       ${verdict} ${subject}${origin}${rejection === undefined ? '' : `: ${printable(rejection)}`}`;
}
