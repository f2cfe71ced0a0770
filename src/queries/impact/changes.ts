// `impact`: from what a person names, or what Git reports, to the files and projects that it can affect.
import { NameError } from '../errors.js';
import type { ImpactRequest } from '../graph-queries.js';
import type { Impact } from '../model.js';
import { existingPath, parsePlace, readingsOf, resolveSourceFile } from '../paths.js';
import { Reach } from '../reach/reach.js';
import type { QuerySource } from '../source.js';
import { resolveSymbol } from '../symbols/resolve.js';
import { isDocumentationId } from '../symbols/symbol-text.js';
import { CodeChanges } from './code-changes.js';
import { FileChanges } from './file-changes.js';
import { changesSince, committedText, type FileChange } from './git.js';
import { Spread } from './spread.js';

const LOOKS_LIKE_PATH = /[\\/]|\.cs$/;

export function findImpact(source: QuerySource, { changes = [], since }: ImpactRequest): Impact {
  const reach = new Reach(source);
  const spread = new Spread(reach);
  const code = new CodeChanges(source.database, reach, spread);
  const files = new FileChanges(source, reach, spread, code);

  for (const text of changes) {
    const isSymbol = isDocumentationId(text) || parsePlace(text) !== undefined;
    const path = isSymbol ? undefined : existingPath(source, text);
    if (!isSymbol && LOOKS_LIKE_PATH.test(text)) {
      const deleted = path === undefined ? findDeleted(source.root, text) : undefined;
      if (deleted) files.apply(deleted);
      else files.assume(path ?? resolveSourceFile(source, text));
      continue;
    }
    // A bare word that is both a symbol and a folder stands for both.
    if (path !== undefined) files.assume(path);
    try {
      for (const symbol of resolveSymbol(source, text)) code.changeSymbol(symbol);
    } catch (error) {
      if (!(error instanceof NameError)) throw error;
      if (path !== undefined) continue;
      const project = [...reach.units.byProject.keys()].find((known) => reach.units.nameOf(known) === text);
      if (project === undefined) throw error;
      files.assume(project);
    }
  }
  for (const change of since === undefined ? [] : changesSince(source.root, since)) files.apply(change);
  code.settleNamespaces();
  return { ...spread.finish(), ignored: files.ignored };
}

function findDeleted(root: string, path: string): FileChange | undefined {
  return readingsOf(root, path)
    .map((file): FileChange => ({ file, change: 'deleted', formerText: committedText(root, file) }))
    .find(({ formerText }) => formerText !== undefined);
}
