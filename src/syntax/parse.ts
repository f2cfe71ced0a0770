// Text to tree. The tree, its tokens and its names live in reused arrays: they hold until the next call.
import { clearFindings, findings, type Problem } from './findings.js';
import { repairBraces } from './lexer/brace-repair.js';
import { pairBrackets } from './lexer/brackets.js';
import { tokenize } from './lexer/lexer.js';
import { beginParse } from './parser/cursor.js';
import { parseCompilationUnit } from './parser/namespaces.js';
import { lineAt } from './source.js';
import { clearTree, type Node } from './tree.js';

/** Yields a tree for any text, and fills `findings`. It throws only `NestingError`. */
export function parse(text: string, defines: ReadonlySet<string>, languageVersion: number): Node {
  clearFindings();
  tokenize(text, defines);
  const lexicalProblems = findings.problems.length;
  const lexicalDamage = findings.damage.length;
  const unclosedBraces = pairBrackets();
  const root = parseTokens(languageVersion, unclosedBraces);
  if (unclosedBraces === 0) return root;

  // The errors of the text as written are where the compiler has them; the repaired text gives the better tree.
  const asWritten = findings.problems.splice(lexicalProblems);
  findings.damage.length = lexicalDamage;
  const unpairedLine = repairBraces(unclosedBraces);
  const repairedRoot = parseTokens(languageVersion, pairBrackets());
  const afterRepair = findings.problems.splice(lexicalProblems);
  findings.problems = findings.problems.concat(confirmedProblems(asWritten, afterRepair, unpairedLine));
  return repairedRoot;
}

function parseTokens(languageVersion: number, unclosedBraces: number): Node {
  clearTree();
  beginParse(languageVersion, unclosedBraces);
  return parseCompilationUnit();
}

/** Those that the repair leaves, and the first that the brace causes: the rest only follow from that one. */
function confirmedProblems(
  asWritten: readonly Problem[],
  afterRepair: readonly Problem[],
  unpairedLine: number,
): readonly Problem[] {
  if (unpairedLine === 0) return asWritten.slice(0, 1);
  const remainingLines = new Set(afterRepair.map(({ start }) => lineAt(start)));
  const remains = ({ start }: Problem): boolean => remainingLines.has(lineAt(start));
  const caused = asWritten.find((problem) => !remains(problem) || lineAt(problem.start) >= unpairedLine);
  const hint = ` (the brace on line ${unpairedLine} seems to have no partner)`;
  return asWritten.flatMap((problem) => {
    if (problem === caused) return { ...problem, message: problem.message + hint };
    return remains(problem) && lineAt(problem.start) !== unpairedLine ? problem : [];
  });
}
