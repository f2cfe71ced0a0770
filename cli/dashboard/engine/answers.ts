// Answers the dashboard's questions with the library's queries.
import { type Call, NameError, QueryError, type Sharpwatch, UNKNOWN_NAME } from '../../../src/index.js';
import { MOST_MATCHES, type Questions, type SymbolReport, type Topic, type Values } from './protocol.js';
import type { SaveLog } from './save-log.js';
import { sample } from './saves.js';

type Answerers = {
  readonly [Asked in Topic]: (
    solution: Sharpwatch,
    question: Questions[Asked],
    log: SaveLog,
  ) => Values[Asked] | Promise<Values[Asked]>;
};

const MOST_REFERENCES = 1000;

const ANSWERERS: Answerers = {
  problems(solution, { listsUnknown }, log) {
    const problems = solution.problems({ unknown: listsUnknown });
    if (listsUnknown) return log.date(problems);
    const unknown = log.filesWithNewUnknowns().flatMap((file) => solution.problems({ unknown: true, file }));
    const dated = log.date([...problems, ...unknown.filter(({ code }) => code === UNKNOWN_NAME)]);
    return dated.filter(({ code, save }) => code !== UNKNOWN_NAME || save > 0);
  },

  // A project that cannot be read is among the problems already.
  remarks: (solution) => ({
    notices: solution.notices().filter(({ severity }) => severity !== 'error'),
    causes: solution.unknownCauses(),
  }),

  explanation: (solution, { file, line, column, framework }) => solution.explain(file, line, column, framework),

  projects: (solution) => solution.graph.projects(),

  async unused(solution) {
    const unused: Record<string, string[]> = {};
    for (const { project, reference } of await solution.graph.unused()) (unused[project] ??= []).push(reference);
    return unused;
  },

  matches({ symbols }, { text }) {
    // A documentation ID comes from a jump, and means that one symbol.
    const meant = /^[NTMPFE]:/.test(text) ? unlessAbsent(() => symbols.resolve(text)) : undefined;
    return meant ? [meant] : symbols.find(text, { limit: MOST_MATCHES, kinds: text ? [] : ['type'] });
  },

  symbol: (solution, { symbol }) => reportOn(solution, symbol),
};

export async function answer<Asked extends Topic>(
  solution: Sharpwatch,
  log: SaveLog,
  topic: Asked,
  question: Questions[Asked],
): Promise<Values[Asked]> {
  return ANSWERERS[topic](solution, question, log);
}

function reportOn({ symbols }: Sharpwatch, symbol: string): SymbolReport | undefined {
  const definitions = unlessAbsent(() => symbols.definitions(symbol));
  if (!definitions) return undefined;
  const references = unlessAbsent(() => symbols.references(symbol));
  const ofMember = <Row>(query: () => Row[]) => (/^[MPFE]:/.test(symbol) && unlessAbsent(query)) || [];
  // The references have every place, so each caller and callee is listed once.
  const onePer = (calls: Call[], key: 'caller' | 'symbol') =>
    [...new Map(calls.toReversed().map((call) => [call[key], call])).values()].reverse();
  return {
    definitions,
    attributes: sample(unlessAbsent(() => symbols.attributes(symbol)) ?? []),
    bases: sample(unlessAbsent(() => symbols.bases(symbol)) ?? []),
    derived: sample(unlessAbsent(() => symbols.derived(symbol)) ?? []),
    members: sample(unlessAbsent(() => symbols.members(symbol)) ?? []),
    implementations: sample(ofMember(() => symbols.implementations(symbol))),
    callers: sample(
      onePer(
        ofMember(() => symbols.callers(symbol)),
        'caller',
      ),
    ),
    callees: sample(
      onePer(
        ofMember(() => symbols.callees(symbol)),
        'symbol',
      ),
    ),
    possibleReferences: sample(ofMember(() => symbols.possibleReferences(symbol))),
    references: references && sample(references, MOST_REFERENCES),
  };
}

/** Undefined if there is no such symbol, or the question does not apply to its kind. */
function unlessAbsent<Result>(query: () => Result): Result | undefined {
  try {
    return query();
  } catch (error) {
    if (error instanceof NameError || error instanceof QueryError) return undefined;
    throw error;
  }
}
