// Turns what an evaluation could not read into notices, and into gaps where code or references may be lost with it.
import type { Gap, Notice } from '../model.js';
import type { Evaluation } from '../msbuild/evaluation.js';
import type { EvaluationFailure } from '../msbuild/file-scope.js';
import { RESTORE } from './remedies.js';

const ITEMS_THAT_MATTER = [
  'Compile',
  'Using',
  'ProjectReference',
  'PackageReference',
  'FrameworkReference',
  'Reference',
];

/** A user can do nothing about a package's props and targets, so those give no notice. */
export function reportFailures(
  evaluation: Evaluation,
  isCompiled: boolean,
  isOfPackage: (path: string) => boolean,
): { notices: Notice[]; gaps: Gap[] } {
  if (!isCompiled) return { notices: [], gaps: [] };
  const isOwn = (failure: EvaluationFailure) => !isOfPackage(failure.file);
  const losses = [
    ...evaluation.unread,
    ...ITEMS_THAT_MATTER.flatMap((type) => evaluation.itemPass.list(type).failures),
  ].filter(isOwn);
  return {
    notices: [...losses, ...evaluation.failures.filter(isOwn)].map((failure) => ({ ...failure, severity: 'notice' })),
    gaps: losses.map(({ message }) => ({
      // What follows a colon quotes the project's values, which may be paths of this machine.
      cause: message.split(': ')[0],
      remedy: message.endsWith('restored') ? RESTORE : 'see the notice about it',
      supplies: 'code',
    })),
  };
}
