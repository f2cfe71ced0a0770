// Finds the steps of a build that generate code, or change references in ways that `TargetRun` does not follow.
import { basename } from 'node:path';
import { memoizeByObject } from '../caching/memo.js';
import type { Evaluation } from '../msbuild/evaluation.js';
import { findMatches, parseGlob } from '../msbuild/globs.js';
import type { Group } from '../msbuild/item-pass.js';
import type { TargetRun } from '../msbuild/targets/target-run.js';
import { packageOfImport } from '../packages/known-packages.js';
import { resolvePath, withTrailingSlash } from '../io/paths.js';
import { VERSION_CLASSES } from '../sdk/built-in-targets.js';
import { BUILD } from '../units/remedies.js';
import { descendants, type XmlElement } from '../io/xml.js';
import type { GeneratedCode } from './generated-code.js';

/** What a target's elements do to the compilation. */
interface Effects {
  readonly addsSources: boolean;
  readonly addsReferences: boolean;
  readonly runsGenerator: boolean;
  /** If the target aliases or removes references, all the names that it quotes. Theirs are among them. */
  readonly aliasedOrRemoved: readonly string[];
}

const GENERATOR_COMMAND =
  /\b(protoc|nswag|antlr\d?|t4|TextTransform|xsd|svcutil|kiota|openapi-generator|autorest|flatc|thrift|avrogen|gplex|gppg|swig|resgen)\b/i;
const REFERENCE_ITEM = /^(Reference|ReferencePath\w*|ProjectReference)$/i;
/** Items that a tool turns into code, and the tool. */
const GENERATOR_ITEMS = Object.entries({
  OpenApiReference: 'an OpenAPI client generator',
  OpenApiProjectReference: 'an OpenAPI client generator',
  Antlr4: 'ANTLR',
  Antlr3: 'ANTLR',
  COMReference: 'the COM importer',
  COMFileReference: 'the COM importer',
  XamlAppDef: 'the workflow compiler',
  Fakes: 'Microsoft Fakes',
});

export function findBuildSteps(evaluation: TargetRun, code: GeneratedCode): void {
  for (const [type, tool] of GENERATOR_ITEMS)
    if (evaluation.items(type).length > 0)
      code.gaps.push({ cause: `${tool} generates code during the build`, remedy: BUILD, supplies: 'code' });
  if (evaluation.is('TransformOnBuild', 'true') || GENERATOR_COMMAND.test(evaluation.get('PreBuildEvent')))
    code.gaps.push({ cause: 'a step before the build generates code', remedy: BUILD, supplies: 'code' });
  for (const target of evaluation.buildSteps) addTarget(target, evaluation, code);
  for (const [path, text] of evaluation.writtenFiles)
    if (evaluation.items('Compile').some((item) => item.fullPath === path))
      code.derive(evaluation.path, basename(path), text);
}

/** What source generators wrote in the last build, if the project had the compiler keep it. */
export function findGeneratorOutput(evaluation: Evaluation, code: GeneratedCode): void {
  const written =
    evaluation.get('CompilerGeneratedFilesOutputPath') ||
    `${withTrailingSlash(evaluation.get('IntermediateOutputPath'))}generated`;
  // A folder that all frameworks write to holds files that are not for this one.
  if (
    evaluation.get('TargetFrameworks').includes(';') &&
    !written.toLowerCase().includes(evaluation.get('TargetFramework').toLowerCase())
  )
    return;
  const folder = resolvePath(evaluation.folder, written);
  if (!evaluation.disk.probe(folder)) return;
  // Razor's classes are derived afresh, and what its generator left would declare them twice.
  const matches = findMatches(evaluation.disk, parseGlob('*/*/**/*.cs', folder), [parseGlob('*Razor*/**', folder)]);
  for (const { path } of matches) code.files.push(path);
}

const effectsOf = memoizeByObject((target: XmlElement): Effects => {
  const elements = descendants(target);
  const adds = ({ name, attributes }: XmlElement, type: RegExp) =>
    name === 'Output' ? type.test(attributes.ItemName ?? '') : type.test(name) && attributes.Include !== undefined;
  const isAlias = ({ name, attributes, children }: XmlElement) =>
    REFERENCE_ITEM.test(name) && (attributes.Aliases || children.some((child) => child.name === 'Aliases'));
  const aliasesOrRemoves = (element: XmlElement) =>
    isAlias(element) || (REFERENCE_ITEM.test(element.name) && element.attributes.Remove !== undefined);
  return {
    addsSources: elements.some((element) => adds(element, /^Compile$/i)),
    addsReferences: elements.some((element) => adds(element, /^ReferencePath/i) || isAlias(element)),
    runsGenerator: elements.some(
      ({ name, attributes }) => name === 'Exec' && GENERATOR_COMMAND.test(attributes.Command ?? ''),
    ),
    aliasedOrRemoved: elements.some(aliasesOrRemoves) ? elements.flatMap(namesQuotedBy) : [],
  };
});

function namesQuotedBy({ attributes }: XmlElement): string[] {
  const quoted = Object.values(attributes)
    .join(' ')
    .matchAll(/'([\w.-]+?)(?:\.dll)?'/gi);
  return Array.from(quoted, (match) => match[1]);
}

function addTarget({ element, scope }: Group, evaluation: Evaluation, code: GeneratedCode): void {
  const { addsSources, addsReferences, runsGenerator, aliasedOrRemoved } = effectsOf(element);
  const owner = packageOfImport(scope.file);
  if (owner) {
    const versionClass = VERSION_CLASSES.get(owner);
    if (versionClass && addsSources) addVersionClass(versionClass, evaluation, code);
    return;
  }
  const cause = `the build target ${element.attributes.Name} in ${basename(scope.file)}`;
  if (addsReferences || aliasedOrRemoved.length > 0)
    code.gaps.push({
      cause: `${cause} changes the references`,
      remedy: 'declare them outside the target',
      supplies: 'types',
      namespaces: addsReferences ? undefined : [],
      standIns: aliasedOrRemoved,
    });
  // Where the target names the generator's output, `TargetRun` has looked for that.
  if (runsGenerator && !addsSources) code.gaps.push({ cause: `${cause} adds code`, remedy: BUILD, supplies: 'code' });
}

function addVersionClass(name: string, { path }: Evaluation, code: GeneratedCode): void {
  if (code.derivedSources.some((source) => source.label === name)) return;
  code.derive(path, name, `internal static partial class ${name} { }\n`);
  code.gaps.push({
    cause: `the build writes the version into ${name}`,
    remedy: 'none is needed',
    supplies: 'members',
    typeNames: [name],
  });
}
