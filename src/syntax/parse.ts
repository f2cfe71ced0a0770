// Text to tree. The tree, its tokens and its names live in reused arrays: they hold until the next call.
import { clearParseLog, parseLog, type SyntaxDiagnostic } from './parse-log.js';
import { repairBraces } from './lexer/brace-repair.js';
import { pairBrackets } from './lexer/brackets.js';
import { tokenize } from './lexer/lexer.js';
import { beginParse } from './parser/cursor.js';
import { parseCompilationUnit } from './parser/namespaces.js';
import { lineAt } from './source.js';
import { clearTree, type Node } from './tree.js';

let current: { text: string; defines: ReadonlySet<string>; languageVersion: number; root: Node } | undefined;

/** As `parse`, at no cost if the tree is that of the same text already. */
export function ensureParsed(text: string, defines: ReadonlySet<string>, languageVersion: number): Node {
  const isCurrent =
    current?.defines === defines && current.languageVersion === languageVersion && current.text === text;
  return isCurrent ? current!.root : parse(text, defines, languageVersion);
}

/** Yields a tree for any text, and fills `parseLog`. It throws only `NestingError`. */
export function parse(text: string, defines: ReadonlySet<string>, languageVersion: number): Node {
  current = undefined;
  const root = parseAndRepair(text, defines, languageVersion);
  current = { text, defines, languageVersion, root };
  return root;
}

function parseAndRepair(text: string, defines: ReadonlySet<string>, languageVersion: number): Node {
  clearParseLog();
  tokenize(text, defines);
  const lexicalDiagnostics = parseLog.diagnostics.length;
  const lexicalDamage = parseLog.damage.length;
  const unclosedBraces = pairBrackets();
  const root = parseTokens(languageVersion, unclosedBraces);
  if (unclosedBraces === 0) return root;

  // The errors of the text as written are where the compiler has them; the repaired text gives the better tree.
  const asWritten = parseLog.diagnostics.splice(lexicalDiagnostics);
  parseLog.damage.length = lexicalDamage;
  const unpairedLine = repairBraces(unclosedBraces);
  const repairedRoot = parseTokens(languageVersion, pairBrackets());
  const afterRepair = parseLog.diagnostics.splice(lexicalDiagnostics);
  parseLog.diagnostics = parseLog.diagnostics.concat(confirmedDiagnostics(asWritten, afterRepair, unpairedLine));
  return repairedRoot;
}

function parseTokens(languageVersion: number, unclosedBraces: number): Node {
  clearTree();
  beginParse(languageVersion, unclosedBraces);
  return parseCompilationUnit();
}

/** Those that the repair leaves, and the first that the brace causes: the rest only follow from that one. */
function confirmedDiagnostics(
  asWritten: readonly SyntaxDiagnostic[],
  afterRepair: readonly SyntaxDiagnostic[],
  unpairedLine: number,
): readonly SyntaxDiagnostic[] {
  if (unpairedLine === 0) return asWritten.slice(0, 1);
  const remainingLines = new Set(afterRepair.map(({ start }) => lineAt(start)));
  const remains = ({ start }: SyntaxDiagnostic): boolean => remainingLines.has(lineAt(start));
  const caused = asWritten.find((diagnostic) => !remains(diagnostic) || lineAt(diagnostic.start) >= unpairedLine);
  const hint = ` (the brace on line ${unpairedLine} seems to have no partner)`;
  return asWritten.flatMap((diagnostic) => {
    if (diagnostic === caused) return { ...diagnostic, message: diagnostic.message + hint };
    return remains(diagnostic) && lineAt(diagnostic.start) !== unpairedLine ? diagnostic : [];
  });
}
