// The unknown names that an earlier version of a solution does not have. Without a restore, most new code uses names
// from packages, so one more use of a name that was unknown already is not new. A typo, or what a rename left, is.
import type { Problem } from '../../store/model.js';
import type { Database } from '../../store/open.js';
import { UNKNOWN_NAME } from '../../store/problems.js';
import { countBoundUses, readUnknownMemberUses } from '../../store/reads/unknown-uses.js';
import { groupBy } from '../grouping.js';
import { newProblems, type ProblemsOfVersion } from './new-problems.js';

export interface Version extends ProblemsOfVersion {
  readonly database: Database;
  readonly hasBodies: boolean;
}

const NAME_IN_MESSAGE = /^'([^']+)' is unknown/;

/** Not the other form of SW0001, which is a diagnostic in a file that a build may leave out. */
export function isUnknownName({ code, message }: Problem): boolean {
  return code === UNKNOWN_NAME && NAME_IN_MESSAGE.test(message);
}

export function newUnknownNames(present: Version, former: Version | undefined): Problem[] {
  const uses = unknownUsesOf(present);
  if (!former) return uses;
  const formerUses = groupBy(unknownUsesOf(former), nameOf);
  return [...groupBy(uses, nameOf)].flatMap(([name, usesOfName]) => {
    const earlier = formerUses.get(name);
    if (!earlier) return usesOfName;
    const earlierByFile = groupBy(earlier, fileOf);
    return [...groupBy(usesOfName, fileOf)].flatMap(([file, now]) => {
      const before = earlierByFile.get(file) ?? [];
      const boundIn = ({ database, hasBodies }: Version) => countBoundUses(database, file, name, hasBodies);
      const hasComeUnbound = now.length > before.length && boundIn(present) < boundIn(former);
      return hasComeUnbound ? addedUses(file, { ...present, problems: now }, { ...former, problems: before }) : [];
    });
  });
}

function addedUses(file: string, present: ProblemsOfVersion, former: ProblemsOfVersion): Problem[] {
  return newProblems(present, former, new Map([[file, { file, change: 'changed' }]]));
}

/** The name of an attribute is both a type's and a constructor's, and counts once. */
function unknownUsesOf({ database, problems, hasBodies }: Version): Problem[] {
  const uses = [...problems.filter(isUnknownName), ...(hasBodies ? readUnknownMemberUses(database) : [])];
  return [...groupBy(uses, ({ file, line, column }) => `${file}:${line}:${column}`).values()].map(([first]) => first);
}

function nameOf({ message }: Problem): string {
  return NAME_IN_MESSAGE.exec(message)![1];
}

function fileOf({ file }: Problem): string {
  return file;
}
