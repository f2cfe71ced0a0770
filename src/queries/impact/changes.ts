// `impact`: from what the user names, or what Git reports, to the files and projects that it can affect.
import { bindingsOfFile } from '../../store/reads/projects.js';
import type { SymbolRow } from '../../store/reads/symbols.js';
import { NameError } from '../errors.js';
import { changesSince, committedFileReader, type FileChange } from '../git/revisions.js';
import type { ImpactRequest } from '../graph-queries.js';
import type { Impact } from '../model.js';
import { existingPath, parsePlace, readingsOf, resolveSourceFile } from '../paths.js';
import { CodeIndex } from '../code/code-index.js';
import type { QuerySource } from '../source.js';
import { resolveSymbol } from '../symbols/resolve.js';
import { isDocumentationId } from '../symbols/symbol-text.js';
import type { Units } from '../units.js';
import { CodeChanges } from './code-changes.js';
import { FileChanges } from './file-changes.js';
import { MemberUsers } from './member-users.js';
import { Propagation } from './propagation.js';
import { SignatureChanges } from './signature-changes.js';
import { TestSelector } from './test-selection.js';

const LOOKS_LIKE_PATH = /[\\/]|\.cs$/;

type CommittedFiles = ReturnType<typeof committedFileReader>;

export function findImpact(source: QuerySource, { changes = [], since, tests }: ImpactRequest): Impact {
  const { database } = source;
  const index = new CodeIndex(source);
  const users = new MemberUsers(database, index);
  const propagation = new Propagation(database, index, users);
  const signatures = new SignatureChanges(database, index, users, propagation);
  const code = new CodeChanges(database, index, users, signatures, propagation);
  const committed = committedFileReader(source.root);
  const named = changes.map((text) => interpret(source, index.units, committed, text));
  const namedFiles = named.flatMap(({ file }) => file ?? []);
  const fromGit = since === undefined ? undefined : changesSince(source.root, since);
  const changedFiles = [...namedFiles, ...(fromGit?.changes ?? [])];

  for (const symbol of named.flatMap(({ symbols = [] }) => symbols)) code.changeSymbol(symbol);
  // FileChanges evaluates the projects, which a question about symbols need not wait for.
  const files = changedFiles.length > 0 ? new FileChanges(source, index, propagation, code, changedFiles) : undefined;
  const ignored = files?.apply() ?? [];
  for (const { file } of namedFiles)
    if (bindingsOfFile(source.database, file).length > 0) files!.retractEdits(file, committed(file));
  code.checkRemovedNamespaces();
  const affected = propagation.finish();
  const selection = tests ? new TestSelector(database, index, propagation).select() : undefined;
  return {
    ...affected,
    ignored,
    ...(selection && { tests: selection }),
    ...(fromGit?.warning && { warning: fromGit.warning }),
  };
}

/** A bare word that is both a symbol and a folder stands for both. */
function interpret(
  source: QuerySource,
  units: Units,
  committed: CommittedFiles,
  text: string,
): { file?: FileChange; symbols?: SymbolRow[] } {
  const assumed = (file: string): FileChange => ({ file, change: 'changed' });
  const isSymbol = isDocumentationId(text) || parsePlace(text) !== undefined;
  const path = isSymbol ? undefined : existingPath(source, text);
  const file = path === undefined ? undefined : assumed(path);
  if (!isSymbol && LOOKS_LIKE_PATH.test(text))
    return { file: file ?? findDeleted(source.root, committed, text) ?? assumed(resolveSourceFile(source, text)) };
  try {
    return { file, symbols: resolveSymbol(source, text) };
  } catch (error) {
    if (!(error instanceof NameError)) throw error;
    const project = [...units.byProject.keys()].find((known) => units.nameOf(known) === text);
    const found = file ?? (project === undefined ? findDeleted(source.root, committed, text) : assumed(project));
    if (!found) throw error;
    return { file: found };
  }
}

function findDeleted(root: string, committed: CommittedFiles, path: string): FileChange | undefined {
  for (const file of readingsOf(root, path)) {
    const bytes = committed(file);
    if (bytes) return { file, change: 'deleted', readFormer: () => bytes };
  }
  return undefined;
}
