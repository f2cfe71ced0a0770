// Whose name is being bound, and where the findings go.
import type { SourceFile, TypeSymbol } from '../symbols/index.js';
import type { Lookups } from './dependencies/lookups.js';
import type { FileOutput } from './file-output.js';
import type { Session } from './session.js';
import type { UnitView } from './unit-view.js';

export interface Context {
  readonly session: Session;
  readonly unit: UnitView;
  readonly file: SourceFile;
  /** Both are undefined while a file's declarations are worked out for another file. */
  readonly lookups: Lookups | undefined;
  output: FileOutput | undefined;
  /** Answers about source classes are kept for each file, whose lookups must show what they rest on. */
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

/** Names the other place of a conflict. The message then depends on where things stand in that file. */
export function describePlace(context: Context, file: SourceFile, { line }: { readonly line: number }): string {
  if (file === context.file) return `on line ${line}`;
  context.lookups?.addPlacesIn(file);
  return `at ${file.path}:${line}`;
}
