// Opens the solution that a command's options name, and closes it whatever happens.
import { type Notice, open, type OpenOptions, type Sharpwatch, type UpdateEvent } from '../src/index.js';
import type { CommonOptions } from './options.js';
import { UsageError } from './outcome.js';
import { printNotice } from './standard-error.js';
import { counted } from './text/counts.js';

const printedNotices = new Set<string>();

/** `path` is the command's `PATH` argument, if it has one. */
export function toOpenOptions(options: CommonOptions, path?: string): OpenOptions {
  if (path !== undefined && options.solution !== undefined)
    throw new UsageError('give either a path or --solution, not both');
  const { db: database, framework, configuration, property: properties, workers, namesOnly } = options;
  return {
    path: path ?? options.solution,
    database,
    framework,
    configuration,
    properties,
    workers,
    namesOnly,
    tunesRuntime: true,
  };
}

/** Brings the database up to date, unless told not to, and runs `reader` against one state of it. */
export async function withSolution<Result>(
  options: CommonOptions,
  path: string | undefined,
  reader: (solution: Sharpwatch) => Result | Promise<Result>,
  onUpdate?: (update: UpdateEvent, root: string) => void,
): Promise<Result> {
  const solution: Sharpwatch = await open({
    ...toOpenOptions(options, path),
    onEvent: (event) => {
      if (event.event === 'notice') printNoticeOnce(event);
      else if (event.event === 'update') onUpdate?.(event, solution.root);
    },
  });
  try {
    if (options.refresh) await solution.refresh({ bodies: options.bodies });
    return await solution.read(() => {
      if (!solution.totals())
        throw new UsageError('the solution has not been indexed yet; run the command without --no-refresh');
      if (options.bodies !== false && !options.namesOnly) warnOfStaleBodies(solution.staleFiles());
      return reader(solution);
    });
  } finally {
    await solution.close();
  }
}

function warnOfStaleBodies(count: number): void {
  const message = `the bodies of ${counted(count, 'file')} have not been checked, so errors and uses of members may be missing`;
  if (count > 0) printNotice({ severity: 'notice', message });
}

export function printNoticeOnce(notice: Notice): void {
  const key = `${notice.file}:${notice.line}:${notice.message}`;
  if (!printedNotices.has(key)) printNotice(notice);
  printedNotices.add(key);
}
