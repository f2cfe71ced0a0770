// What the evaluator needs from an installation of MSBuild and its SDKs. `../sdk` supplies it without one.
import type { Evaluation } from './evaluation.js';
import type { ProjectEvaluation } from './project-evaluation.js';

export interface Toolset {
  /** Built-in properties by lower-case name. */
  readonly properties: ReadonlyMap<string, string>;
  readonly targets: BuiltInTargets;
  /** `isRoot` tells that the project itself names the SDK. */
  importSdk(evaluation: ProjectEvaluation, sdk: string, part: 'props' | 'targets', isRoot: boolean): void;
  /** Returns false for a file that is to be read from disk. */
  importFile(evaluation: ProjectEvaluation, path: string): boolean;
  /** Undefined for a path that is to be looked for on disk. */
  exists(path: string): boolean | undefined;
  isOfPackage(file: string): boolean;
  /** Whether the real SDK declares items of this lower-case type that the built-in one does not. */
  hasMoreItems(type: string): boolean;
  /**
   * What the real SDK has by now in a property that nothing else has set: a text, which may refer to other properties,
   * or undefined if that is not known.
   */
  defaultOf(evaluation: Evaluation, key: string): string | undefined;
}

/** The targets of MSBuild and the SDK. All names are in lower case. */
export interface BuiltInTargets {
  /** Those that every build reaches up to the compiler, in the order in which they run. */
  readonly beforeCompile: readonly string[];
  /** In `beforeCompile`, or -1. */
  positionOf(name: string): number;
  /** Whether a target runs after the compiler, or in no ordinary build. */
  isLate(name: string): boolean;
  setsProperty(key: string): boolean;
  setsItems(type: string): boolean;
  /** The item type of which a target writes a source file. Later changes to those items have no effect. */
  consumes(name: string): string | undefined;
  /** Applies the effects of a target, as far as they are modeled. */
  run(evaluation: Evaluation, name: string): void;
  /** Whether the targets of a package's file are known to change nothing that other code can name. */
  ignores(file: string): boolean;
}
