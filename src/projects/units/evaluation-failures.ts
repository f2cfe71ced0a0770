// Turns what an evaluation could not read into notices, and into gaps where code or references may be lost with it.
import type { Gap, Notice } from '../model.js';
import type { Evaluation } from '../msbuild/evaluation.js';
import type { Item } from '../msbuild/item.js';
import type { EvaluationFailure } from '../msbuild/uncertainty.js';
import { isInert } from '../packages/known-packages.js';
import { assetsPathOf } from '../references/declared-references.js';
import { BUILD, NOT_RESTORED, RESTORE } from './remedies.js';

const COMPILED_ITEMS = ['Compile', 'Using', 'ProjectReference', 'PackageReference', 'FrameworkReference', 'Reference'];

export interface FailureContext {
  readonly isOfPackage: (path: string) => boolean;
  /** Whether the project that a reference means has been found in another way. */
  readonly isResolved: (reference: Item) => boolean;
}

/** A user can do nothing about a package's props and targets, so those give no notice. */
export function reportFailures(
  evaluation: Evaluation,
  { isOfPackage, isResolved }: FailureContext,
): { notices: Notice[]; gaps: Gap[] } {
  const isOwn = ({ file }: EvaluationFailure) => !isOfPackage(file);
  const { unread, failures } = evaluation.record;
  const ofItems = COMPILED_ITEMS.flatMap((type) => evaluation.itemPass.list(type).failures);
  const missing = (type: string) =>
    evaluation.possibleItems(type).filter(({ isInGuess, uncertainty }) => !isInGuess && isOwn(uncertainty!.cause));
  const causeOf = (item: Item) => item.uncertainty!.cause;

  const sources = evaluation
    .possibleItems('Compile')
    .filter((item) => item.isUnnamed && (isOwn(causeOf(item)) || !ofItems.includes(causeOf(item))));
  const projects = missing('ProjectReference').filter((item) => !isResolved(item));
  const visibleProjects = projects.filter(
    (item) => !item.is('ReferenceOutputAssembly', 'false') || item.is('OutputItemType', 'Analyzer'),
  );
  const assemblies = [...missing('Reference'), ...missing('FrameworkReference')];
  const lacksPackages = missing('PackageReference').some((item) => !isInert(item.identity));
  const unplaced = projects.filter((item) => item.isUnnamed && item.identity !== '').map(causeOf);
  return {
    notices: [...unread, ...ofItems, ...failures, ...unplaced]
      .filter(isOwn)
      .map((failure) => ({ ...failure, severity: 'notice' })),
    gaps: [
      // What a missing project supplies reaches the projects that reference this one too, as missing code does.
      ...[...unread.filter(isOwn), ...[...sources, ...missing('Using'), ...visibleProjects].map(causeOf)].map(gapFor),
      ...assemblies.map((item): Gap => ({ ...gapFor(causeOf(item)), supplies: 'types' })),
      ...(lacksPackages && !evaluation.disk.isFile(assetsPathOf(evaluation)) ? [NOT_RESTORED] : []),
    ],
  };
}

export function gapFor({ message }: EvaluationFailure): Gap {
  // What follows a colon quotes the project's values, which may be paths of this machine.
  return { cause: message.split(': ')[0], remedy: remedyFor(message), supplies: 'code' };
}

function remedyFor(message: string): string {
  if (message.endsWith('restored')) return RESTORE;
  if (message.endsWith('adds code')) return BUILD;
  const property = /\$\(([\w-]+)\)/.exec(message)?.[1];
  if (message.startsWith("the SDK's"))
    return property ? `give it with -p:${property}=VALUE` : 'test a property instead';
  return message.startsWith('the build ') ? 'state it outside the target' : 'see the notice about it';
}
