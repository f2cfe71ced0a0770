// The checks of the solution as a whole. They run at the end of each batch, inside its transaction,
// and what they find is stored, counted and reported like any other diagnostic.
import { LayerCheck } from '../../queries/layers/layer-check.js';
import type { SolutionDiagnostic, Notice } from '../../store/model.js';
import type { Database } from '../../store/open.js';
import { UNREADABLE_PROJECT } from '../../store/problems.js';

export { SETTINGS_FILE } from '../../queries/layers/settings.js';

export interface CheckContext {
  readonly settingsFolder: string;
  /** Holds the batch's results, with all indexes. */
  readonly database: Database;
  readonly notices: readonly Notice[];
  /** The files that were bound again or removed. Undefined when anything may have changed, the settings included. */
  readonly touched: ReadonlySet<string> | undefined;
}

/** Returns all its diagnostics each time, in a fixed order. It may keep state from batch to batch to save work. */
export type SolutionCheck = (context: CheckContext) => readonly SolutionDiagnostic[];

export function createSolutionChecks(): SolutionCheck[] {
  let layers: LayerCheck | undefined;
  const checkLayers: SolutionCheck = ({ settingsFolder, database, touched }) => {
    if (!layers || !touched) layers = new LayerCheck(settingsFolder);
    return layers.findings(database, touched);
  };
  return [findUnreadableProjects, checkLayers];
}

/** Otherwise a solution with a broken project would pass as having no errors. */
function findUnreadableProjects({ notices }: CheckContext): SolutionDiagnostic[] {
  return notices
    .filter(({ severity }) => severity === 'error')
    .map(({ file = '.', line = 1, message }) => ({
      file,
      line,
      column: 1,
      length: 0,
      code: UNREADABLE_PROJECT,
      severity: 'error',
      message,
    }));
}
