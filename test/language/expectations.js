// What a marker in a language test can claim, and whether a file's results bear it out.
import { isDeepStrictEqual } from 'node:util';
import { isChecked } from '../../conformance/codes.js';

const parseJson = (text) => (text === undefined ? undefined : JSON.parse(text));

const FORMS = [
  [
    /^([A-Z]{2,}\d{4})(?: (warning|info))?( on this line)?$/,
    (code, severity = 'error', anywhere) => ({ kind: 'diagnostic', code, severity, isAnywhereOnLine: !!anywhere }),
  ],
  [/^(unchecked|syntax) (CS\d{4})$/, (kind, code) => ({ kind, code })],
  [/^((?:[TN]:|`)\S+)(?: in (\S+))?$/, (symbol, assembly) => ({ kind: 'reference', symbol, assembly })],
  [/^([MPFE]:\S+)(?: in (\S+))?$/, (symbol, assembly) => ({ kind: 'member', symbol, assembly })],
  [/^(overrides|implements) (\S+)$/, (relation, base) => ({ kind: 'override', relation, base })],
  [/^implicit ([MPFE]:\S+)$/, (symbol) => ({ kind: 'implicit', symbol })],
  [/^not a member$/, () => ({ kind: 'no member' })],
  [/^not a type$/, () => ({ kind: 'value' })],
  [/^declares (\S+)(?: = (.+))?$/, (symbol, value) => ({ kind: 'declaration', symbol, value: parseJson(value) })],
  [/^on (\w+)(?: with (.+))?$/, (target, json) => ({ kind: 'attribute', target, arguments: parseJson(json) })],
];

export function parseExpectation(claim) {
  for (const [pattern, make] of FORMS) {
    const match = claim.match(pattern);
    if (match) return make(...match.slice(1));
  }
  return undefined;
}

/**
 * Returns a sentence for each expectation that fails and each diagnostic that none expects. `observed` holds lists
 * of export records under their kind. `isCompiler` marks Roslyn's, which must have the `unchecked` errors too.
 */
export function unmetExpectations({ page, fence, list }, observed) {
  const problems = [];
  for (const expectation of list) {
    const found = contradiction(expectation, observed);
    if (found) problems.push(`${page}:${fence + expectation.line}: expected ${expectation.claim}, found ${found}`);
  }
  for (const diagnostic of observed.diagnostic) {
    if (diagnostic.isUnchecked && diagnostic.severity !== 'error') continue;
    if (list.some((expectation) => allows(expectation, diagnostic, observed.isCompiler))) continue;
    const { line, severity, code, message = '' } = diagnostic;
    problems.push(`${page}:${fence + line}: unexpected ${severity} ${code} ${message}`.trim());
  }
  return problems;
}

/** What stands in place of the expected thing, or undefined if it is there. */
function contradiction(expectation, observed) {
  const { kind, line, column } = expectation;
  const here = (records) => records.filter((record) => record.line === line && record.column === column);
  const matching = (records, fields) => {
    const stated = fields.filter((field) => expectation[field] !== undefined);
    if (records.some((record) => stated.every((field) => isDeepStrictEqual(record[field], expectation[field]))))
      return undefined;
    return (
      records.map((record) => stated.map((field) => JSON.stringify(record[field])).join(' ')).join(', ') || 'nothing'
    );
  };
  const diagnostics = observed.diagnostic.filter((diagnostic) => diagnostic.line === line);
  const members = (implicit) => here(observed.member ?? []).filter((use) => (use.implicit ?? false) === implicit);
  switch (kind) {
    case 'reference':
      return matching(here(observed.reference), ['symbol', 'assembly']);
    case 'member':
      // Where tools may fairly differ on a member's ID, the oracle gives none.
      if (members(false).some(({ isUnagreed }) => isUnagreed)) return undefined;
      return matching(members(false), ['symbol', 'assembly']);
    case 'implicit':
      // The oracle does not list the calls that the compiler makes unasked.
      return observed.isCompiler ? undefined : matching(members(true), ['symbol']);
    case 'no member':
      return members(false).find(({ symbol }) => symbol)?.symbol;
    case 'override':
      // The oracle does not export these.
      if (observed.isCompiler) return undefined;
      return matching(
        here(observed.override).filter(({ base }) => base === expectation.base),
        ['relation'],
      );
    case 'value':
      return here(observed.reference).find(({ symbol }) => /^([TN]:|`)/.test(symbol ?? ''))?.symbol;
    case 'declaration':
      return matching(here(observed.declaration), ['symbol', 'value']);
    case 'attribute':
      return matching(here(observed.attribute), ['target', 'arguments']);
    case 'diagnostic':
      return matching(
        diagnostics,
        expectation.isAnywhereOnLine && !observed.isCompiler
          ? ['code', 'severity']
          : ['code', 'severity', 'column', 'length'],
      );
    default:
      if (observed.isCompiler) return matching(diagnostics, ['code']);
      return kind === 'unchecked' || diagnostics.some((found) => allows(expectation, found, false))
        ? undefined
        : 'no error';
  }
}

function allows({ kind, line, code }, diagnostic, isCompiler) {
  if (line !== diagnostic.line || code === undefined) return false;
  if (kind === 'diagnostic') return code === diagnostic.code;
  // On a line that Roslyn rejects, sharpwatch may choose its own code for an error outside the checked ones.
  if (isCompiler) return code === diagnostic.code && diagnostic.isUnchecked;
  return code === diagnostic.code || (diagnostic.code.startsWith('CS') && !isChecked(diagnostic.code));
}
