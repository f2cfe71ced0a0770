// Evaluates the projects, and records what on disk that depended on.
import { type ProjectListener, SolutionLoader } from '../../projects/index.js';
import { SolutionError } from '../../projects/locate.js';
import type { Solution } from '../../projects/model.js';
import type { InputRole } from '../../store/inputs.js';
import type { Notice } from '../../store/model.js';
import type { InputChange, Inputs } from '../inputs/inputs.js';
import { DENIED, holdsLinks, mayHaveChangedSince, observe, showsWriteSince } from '../inputs/observe.js';
import { isOutsideRoot } from '../paths.js';
import type { Setup } from '../setup.js';
import type { Summaries } from '../parse/summaries.js';

/** Enough to keep a thread busy until the build order is known, which then decides what is parsed first. */
const EARLY_FILES_PER_WORKER = 250;
const UNLISTED = 'permission to list this folder is denied, so what it holds is not analyzed';

export class Evaluator {
  private readonly loader: SolutionLoader;

  constructor(
    private readonly setup: Setup,
    private readonly inputs: Inputs,
  ) {
    const { framework, configuration, properties, environment } = setup.options;
    const { location, fileSystem } = setup;
    this.loader = new SolutionLoader(location, { framework, configuration, properties, environment, fileSystem });
  }

  /** With `early`, files are sent to be parsed as their projects become known. */
  evaluate(changed: readonly InputChange[], early?: Summaries): Solution {
    const { paths } = this.setup;
    this.loader.invalidate(changed.map(({ path }) => paths.absolute(path)));
    // Creating our own folder has just touched the root, so it is looked at before the loader does.
    this.inputs.track('folder', '.');
    const start = Date.now();
    const solution = this.loader.load(early && this.parseEarly(early));
    this.record('project', solution.inputs.files, start);
    this.record('folder', solution.inputs.folders, start);
    const failure = solution.units.length === 0 && solution.notices.find(({ severity }) => severity === 'error');
    if (failure) {
      const line = failure.line === undefined ? '' : `(${failure.line})`;
      throw new SolutionError(`${paths.relative(failure.file)}${line}: ${failure.message}`);
    }
    return solution;
  }

  noticesOf(solution: Solution): Notice[] {
    const { paths } = this.setup;
    const unlisted = solution.inputs.folders
      .map(paths.relative)
      .filter((folder) => !isOutsideRoot(folder) && this.inputs.get('folder', folder)?.hash === DENIED);
    return [
      ...solution.notices.map((notice) => ({ ...notice, file: paths.relative(notice.file) })),
      ...unlisted.map((file): Notice => ({ file, severity: 'notice', message: UNLISTED })),
    ];
  }

  private parseEarly(summaries: Summaries): ProjectListener {
    const { paths, workers } = this.setup;
    const sourceAt = (file: string) => ({ path: paths.relative(file), isGenerated: false });
    return (files, defines, codePage, languageVersion) => {
      if (files.length === 0) return;
      // The frameworks of one project follow each other, and are sent together so that a file is read once.
      if (summaries.hasFullTask && !summaries.isWanted(sourceAt(files[0]))) summaries.dispatch();
      if (summaries.dispatched >= workers * EARLY_FILES_PER_WORKER) return;
      const variant = { defines: new Set(defines), languageVersion, codePage };
      for (const file of files) summaries.want(sourceAt(file), variant);
    };
  }

  /** The loader looks at the disk for itself. If an input changed meanwhile, even there and back, the next scan must say so. */
  private record(role: InputRole, absolutePaths: readonly string[], start: number): void {
    const { inputs } = this;
    const kept = new Set<string>();
    for (const absolute of absolutePaths) {
      const path = this.setup.paths.relative(absolute);
      kept.add(path);
      const earlier = inputs.get(role, path);
      const input = earlier ?? inputs.track(role, path);
      const mayBeStale = earlier
        ? mayHaveChangedSince(absolute, start, earlier.stamp)
        : showsWriteSince(input.stamp, start);
      // No stamp shows that the target of a link has come or gone.
      const hasOtherLinks = holdsLinks(input.stamp) && observe(role, absolute).hash !== input.hash;
      if (mayBeStale || hasOtherLinks) inputs.invalidate(input);
    }
    inputs.keepOnly(role, kept);
  }
}
