// The targets of MSBuild and the SDK: when they run, what they compute, and the few effects that are modeled.
import { memoizeByText } from '../caching/memo.js';
import type { BuiltInTargets } from '../msbuild/toolset.js';
import { isTestHost, packageOfImport } from '../packages/known-packages.js';
import { addImplicitDefines } from './implicit-defines.js';
import { isItemOfTargets, isPropertyOfTargets, isTargetAfterCompile, TARGETS_BEFORE_COMPILE } from './profile.js';

/** Targets of other commands than `build`, and of editors. */
const OTHER_COMMAND =
  /^(rebuild|run|(vs)?test)$|publish|pack$|nuspec|clean|copy|restore|packagefiles|designtime|deploy/;
/** Packages whose targets add one class of constants to the global namespace. */
export const VERSION_CLASSES: ReadonlyMap<string, string> = new Map([
  ['nerdbank.gitversioning', 'ThisAssembly'],
  ['gitversion.msbuild', 'GitVersionInformation'],
]);

const POSITIONS = new Map(TARGETS_BEFORE_COMPILE.map((name, index) => [name, index]));
const CONSUMED_ITEMS = new Map([
  ['generateglobalusings', 'using'],
  ['coregenerateassemblyinfo', 'assemblyattribute'],
]);

export const BUILT_IN_TARGETS: BuiltInTargets = {
  beforeCompile: TARGETS_BEFORE_COMPILE,
  positionOf: (name) => POSITIONS.get(name) ?? -1,
  isLate: memoizeByText((name) => isTargetAfterCompile(name) || (OTHER_COMMAND.test(name) && !POSITIONS.has(name))),
  setsProperty: isPropertyOfTargets,
  setsItems: isItemOfTargets,
  consumes: (name) => CONSUMED_ITEMS.get(name),
  run(evaluation, name) {
    if (name === 'buildonlysettings') evaluation.set('BuildingProject', 'true');
    else if (name === 'addimplicitdefineconstants') addImplicitDefines(evaluation);
  },
  ignores: memoizeByText((file) => {
    // `../generated` derives the code of gRPC and of the version classes.
    const owner = packageOfImport(file);
    return owner !== undefined && (isTestHost(owner) || owner === 'grpc.tools' || VERSION_CLASSES.has(owner));
  }),
};
