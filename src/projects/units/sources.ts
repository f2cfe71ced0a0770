// Sorts a project's Compile items into the user's files, generated files, and files that are not there.
import { basename, dirname, sep } from 'node:path';
import type { Gap, Notice } from '../model.js';
import type { Item } from '../msbuild/item.js';
import type { TargetRun } from '../msbuild/targets/target-run.js';
import { isTestHost, packageOfImport } from '../packages/known-packages.js';
import { isBelow } from '../io/paths.js';
import { gapFor } from './evaluation-failures.js';
import { BUILD } from './remedies.js';

export interface Sources {
  readonly files: readonly string[];
  readonly generatedFiles: readonly string[];
  readonly gaps: readonly Gap[];
  readonly notices: readonly Notice[];
}

/** `isOfPackage` tests whether a path is in a package folder. */
export function sourcesOf(evaluation: TargetRun, isOfPackage: (path: string) => boolean): Sources {
  const { disk } = evaluation;
  const intermediateFolder = evaluation.getPath('BaseIntermediateOutputPath');
  const isOwnFolder = isBelow(intermediateFolder, evaluation.folder + sep);
  const files = new Set<string>();
  const generatedFiles = new Set<string>();
  const gaps: Gap[] = [];
  const notices: Notice[] = [];
  evaluation.items('Compile').forEach((item) => {
    const { fullPath } = item;
    if (evaluation.writtenFiles.has(fullPath)) return;
    const path = item.wasListed ? fullPath : disk.findListed(fullPath);
    const isGenerated =
      (!isOwnFolder && isBelow(intermediateFolder, fullPath)) ||
      isOfPackage(fullPath) ||
      evaluation.generatedSources.has(fullPath);
    if (path) {
      (isGenerated ? generatedFiles : files).add(path);
      return;
    }
    if (isTestHost(packageOfImport(item.definingFile) ?? '')) return;
    if (item.uncertainty) return void gaps.push(gapFor(item.uncertainty.cause));
    const cause = `the source file ${basename(fullPath)} does not exist`;
    if (!isGenerated) notices.push({ file: evaluation.path, line: undefined, severity: 'notice', message: cause });
    if (isGenerated || mayAppear(item, evaluation)) gaps.push({ cause, remedy: BUILD, supplies: 'code' });
  });
  return { files: [...files], generatedFiles: [...generatedFiles], gaps, notices };
}

/** Whether a build or a submodule could supply the missing file. If not, it was deleted, and uses of its types are real errors. */
function mayAppear(item: Item, evaluation: TargetRun): boolean {
  if (
    item.is('AutoGen', 'true') ||
    item.get('DependentUpon') !== '' ||
    /\.(g|generated)\.cs$|(version|assembly)info/i.test(item.identity)
  )
    return true;
  if (!evaluation.disk.list(dirname(item.fullPath))?.files.length) return true;
  return evaluation.get('PreBuildEvent') !== '' || evaluation.firstWriter !== undefined;
}
