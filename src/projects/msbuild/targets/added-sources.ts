// The source files that a target adds to the compilation, which its tasks may have written.
import { resolvePath } from '../../io/paths.js';
import type { XmlElement } from '../../io/xml.js';
import type { ItemOperation } from '../item-operation.js';
import type { Group } from '../item-pass.js';
import { Item } from '../item.js';
import { keyOf, splitList, unescape, unlessMalformed } from '../syntax.js';
import { HOLDS, type Decision, type EvaluationFailure } from '../uncertainty.js';
import type { TargetRun } from './target-run.js';

/**
 * The Compile items that `element` of `target` yields. A file that a task is to write is missing before the first
 * build, so it becomes an item that cannot be named, with `cause`. After a build it counts as generated.
 */
export function sourcesAddedBy(
  state: TargetRun,
  target: Group,
  element: XmlElement,
  added: readonly Item[],
  cause: EvaluationFailure,
): readonly Item[] {
  const isGenerated = state.toolset.isOfPackage(target.scope.file) || state.generatesFiles(target);
  const exists = ({ wasListed, fullPath }: Item) =>
    wasListed || state.writtenFiles.has(fullPath) || state.disk.findListed(fullPath);
  const present = added.filter((item) => item.isUnnamed || exists(item));
  if (isGenerated) for (const item of present) state.generatedSources.add(item.fullPath);
  const isIncomplete =
    present.length < added.length || (added.length === 0 && element.attributes.Include!.includes('*'));
  return isIncomplete && (isGenerated || state.firstWriter) ? [...present, Item.unnamed(cause, state.folder)] : added;
}

/** Records the C# that a WriteLinesToFile task writes, if all of it is known. */
export function recordWrittenLines(
  state: TargetRun,
  task: XmlElement,
  operation: ItemOperation,
  decision: Decision,
): void {
  const { File = '', Lines = '', Overwrite = '' } = task.attributes;
  state.tracker.begin();
  const path = resolvePath(state.folder, unescape(unlessMalformed(() => operation.expand(File)) ?? '').trim());
  if (!/\.cs$/i.test(path)) return;
  const lines = unlessMalformed(() => splitList(operation.expand(Lines)).map(unescape));
  const isCertain = decision === HOLDS && !state.tracker.take() && keyOf(Overwrite) === 'true' && !Lines.includes('%(');
  if (lines && isCertain) state.writtenFiles.set(path, `${lines.join('\n')}\n`);
  else state.writtenFiles.delete(path);
}
