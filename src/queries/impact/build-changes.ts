// Which projects a changed file reaches through the build: by changing their evaluation, or as one of their inputs.
import { dirname, resolve } from 'node:path';
import { SolutionError } from '../../projects/index.js';
import type { UnitRow } from '../../store/reads/projects.js';
import { EvaluatedSolution } from '../build/evaluated-solution.js';
import { EvaluationChanges } from '../build/evaluation-changes.js';
import { formerFileSystem } from '../build/former-file-system.js';
import { type InputUse, ProjectInputs } from '../build/project-inputs.js';
import type { FileChange } from '../git/revisions.js';
import { memoize } from '../memoize.js';
import type { QuerySource } from '../source.js';
import type { Units } from '../units.js';

export const BUILD_FILE = /\.(props|targets|projitems|\w*proj)$/i;

export interface EvaluationChange {
  readonly unit: UnitRow;
  /** Such as `the property Nullable`. */
  readonly difference: string;
  /** The changed files that may have caused it. */
  readonly causes: readonly FileChange[];
}

export class BuildChanges {
  private readonly present: EvaluatedSolution;
  /** Undefined if no change calls for it, or if the solution could not be read then. */
  private readonly former: EvaluatedSolution | undefined;

  constructor(
    private readonly source: QuerySource,
    private readonly units: Units,
    private readonly changes: readonly FileChange[],
  ) {
    this.present = new EvaluatedSolution(source);
    const needsFormer = (change: FileChange) =>
      hasFormerState(change) && (change.change !== 'changed' || BUILD_FILE.test(change.file) || this.isRead(change));
    try {
      if (changes.some(needsFormer))
        this.former = new EvaluatedSolution(source, formerFileSystem(source.root, changes));
    } catch (error) {
      if (!(error instanceof SolutionError)) throw error;
    }
  }

  /** Whether `evaluationChanges` accounts for all that the change does to evaluation. */
  isCompared(change: FileChange): boolean {
    return this.former !== undefined && hasFormerState(change);
  }

  /** Whether evaluation reads the file, or looks in vain for it or for a folder above it, in either revision. */
  isRead({ file }: FileChange): boolean {
    for (let path = resolve(this.source.root, file); path !== dirname(path); path = dirname(path))
      if (this.present.filesRead.has(path) || this.former?.filesRead.has(path)) return true;
    return false;
  }

  evaluationChanges(): EvaluationChange[] {
    const { former, present } = this;
    const read = this.changes.filter((change) => this.isCompared(change) && this.isRead(change));
    if (!former || read.length === 0) return [];
    const pathOf = ({ file }: FileChange) => resolve(this.source.root, file);
    const comingAndGoing = this.changes.filter(({ change }) => change !== 'changed').map(pathOf);
    const comparison = new EvaluationChanges(former, present, new Set(comingAndGoing));
    return this.units.all.flatMap((unit) => {
      const difference = comparison.differenceIn(unit);
      if (difference === undefined) return [];
      const evaluations = [former, present].flatMap((solution) => solution.projectOf(unit)?.evaluation.get() ?? []);
      const own = new Set(evaluations.flatMap((evaluation) => [evaluation.path, ...evaluation.ownImports()]));
      const imported = read.filter((change) => own.has(pathOf(change)));
      return { unit, difference, causes: imported.length > 0 ? imported : read };
    });
  }

  /** How the unit takes the file in, or did so before it was deleted. */
  usesOf(unit: UnitRow, { file, change }: FileChange): InputUse[] {
    const solutions = change === 'deleted' && this.former ? [this.former, this.present] : [this.present];
    const path = resolve(this.source.root, file);
    return [...new Set(solutions.flatMap((solution) => this.inputsIn(solution)(unit)?.usesOf(path) ?? []))];
  }

  takesFrom(unit: UnitRow, folder: string): boolean {
    return this.inputsIn(this.present)(unit)?.takesFrom(folder) ?? false;
  }

  /** An SDK or an import that cannot be read may import any file. */
  hasUnreadImports(unit: UnitRow): boolean {
    return (this.present.projectOf(unit)?.evaluation.get().record.unread.length ?? 0) > 0;
  }

  private readonly inputsIn = memoize((solution: EvaluatedSolution) =>
    memoize((unit: UnitRow) => {
      const evaluation = solution.projectOf(unit)?.evaluation.get();
      return evaluation && new ProjectInputs(evaluation, solution.elementsOf(evaluation));
    }),
  );
}

function hasFormerState({ change, isFolder, readFormer }: FileChange): boolean {
  return !isFolder && (change === 'added' || readFormer !== undefined);
}
