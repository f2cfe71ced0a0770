// Problems as a SARIF 2.1.0 log, which code scanning services read.
import { realpathSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { ArtifactLocation, Log, Result } from 'sarif';
import manifest from '../../package.json' with { type: 'json' };
import type { Problem } from '../../src/index.js';
import { repositoryRootOf } from '../repository-root.js';
import { toJson } from './escapes.js';

const LEVELS = { error: 'error', warning: 'warning', info: 'note' } as const;
const ROOT_ID = 'SRCROOT';

/** GitHub ignores the base of a path and starts at the repository's root, so that is the base. */
export function toSarif(solutionRoot: string, problems: readonly Problem[]): string {
  const root = repositoryRootOf(solutionRoot) === undefined ? realRootInRepository(solutionRoot) : solutionRoot;
  const base = repositoryRootOf(root) ?? root;
  const fromBase = (file: string) => relative(base, resolve(root, file)).replaceAll(sep, '/');
  const codes = [...new Set(problems.map(({ code }) => code))].sort();
  const log: Log = {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'sharpwatch', version: manifest.version, rules: codes.map((id) => ({ id })) } },
        originalUriBaseIds: { [ROOT_ID]: { uri: pathToFileURL(base + sep).href } },
        columnKind: 'utf16CodeUnits',
        results: problems.map((problem) =>
          toResult(base, { ...problem, file: fromBase(problem.file) }, codes.indexOf(problem.code)),
        ),
      },
    ],
  };
  return toJson(log, 2);
}

/** The solution may have been reached through a link into a repository. */
function realRootInRepository(root: string): string {
  const real = realpathSync.native(root);
  return repositoryRootOf(real) === undefined ? root : real;
}

function toResult(root: string, problem: Problem, ruleIndex: number): Result {
  const { file, line, column, length, code, severity, message, suggestion, projects, frameworks } = problem;
  const region = { startLine: line, startColumn: column, endColumn: column + length };
  return {
    ruleId: code,
    ruleIndex,
    level: LEVELS[severity],
    message: { text: escapeMessage(suggestion ? `${message} (${suggestion})` : message) },
    locations: [{ physicalLocation: { artifactLocation: locate(root, file), region } }],
    properties: { projects, frameworks },
  };
}

/** A relative reference may not lead out of its base. */
function locate(root: string, file: string): ArtifactLocation {
  if (file.startsWith('../') || isAbsolute(file)) return { uri: pathToFileURL(resolve(root, file)).href };
  return { uri: file.split('/').map(encodeURIComponent).join('/'), uriBaseId: ROOT_ID };
}

/** Braces would begin placeholders, and `[text](target)` would be a link. */
function escapeMessage(text: string): string {
  return text.replace(/[{}]/g, '$&$&').replace(/\[([^[\]]*)\]\(/g, '\\[$1\\](');
}
