// The file and unit in which a name is bound, and where its results and lookups go.
import type { SourceFile, TypeSymbol } from '../symbols/index.js';
import type { Lookups } from './dependencies/lookups.js';
import type { FileOutput } from './file-output.js';
import type { Session } from './session.js';
import type { UnitView } from './unit-view.js';

export interface Context {
  readonly session: Session;
  readonly unit: UnitView;
  readonly file: SourceFile;
  /** Both are undefined while a file's declarations are bound on behalf of another file. */
  readonly lookups: Lookups | undefined;
  output: FileOutput | undefined;
  /** Answers about source classes are kept for each file, whose lookups must show what they depend on. */
  attributeClasses: Map<TypeSymbol, boolean> | undefined;
}

/** Binds without writing references or diagnostics, for names that are reported elsewhere. */
export function silently<T>(context: Context, bind: () => T): T {
  const { output } = context;
  context.output = undefined;
  const result = bind();
  context.output = output;
  return result;
}

/** Describes the other location of a conflict. The message then depends on that file's line numbers. */
export function describeLocation(context: Context, file: SourceFile, { line }: { readonly line: number }): string {
  if (file === context.file) return `on line ${line}`;
  context.lookups?.addLocationsIn(file);
  return `at ${file.path}:${line}`;
}
