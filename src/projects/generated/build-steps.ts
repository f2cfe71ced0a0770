// Finds the steps of a build that add code or references. They never run here, so each leaves a gap or its last output.
import { basename } from 'node:path';
import { memoizeByObject } from '../caching/memo.js';
import type { Evaluation } from '../msbuild/evaluation.js';
import { findMatches, hasWildcard, parseGlob } from '../msbuild/globs.js';
import type { Group } from '../msbuild/item-pass.js';
import { splitList, unescape, unlessMalformed } from '../msbuild/syntax.js';
import { isTestHost, packageOfImport } from '../packages/known-packages.js';
import { resolvePath, withTrailingSlash } from '../io/paths.js';
import { assetsPathOf } from '../references/declared-references.js';
import { BUILD, NOT_RESTORED } from '../units/remedies.js';
import { descendants, type XmlElement } from '../io/xml.js';
import type { GeneratedCode } from './generated-code.js';

/** What a target's elements do to the compilation. */
interface Effects {
  /** The elements that add Compile items. */
  readonly sources: readonly XmlElement[];
  readonly addsReferences: boolean;
  /** As Paket does. Once there is an assets file, it has them. */
  readonly addsPackages: boolean;
  readonly runsGenerator: boolean;
  /** If it gives references an alias or removes some, the names that it quotes, among which theirs will be. */
  readonly withdrawn: readonly string[];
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
/** Packages whose targets add one class of constants to the global namespace. */
const VERSION_CLASSES = new Map([
  ['nerdbank.gitversioning', 'ThisAssembly'],
  ['gitversion.msbuild', 'GitVersionInformation'],
]);

export function findBuildSteps(evaluation: Evaluation, code: GeneratedCode): void {
  for (const [type, tool] of GENERATOR_ITEMS)
    if (evaluation.items(type).length > 0)
      code.gaps.push({ cause: `${tool} generates code during the build`, remedy: BUILD, supplies: 'code' });
  if (evaluation.is('TransformOnBuild', 'true') || GENERATOR_COMMAND.test(evaluation.get('PreBuildEvent')))
    code.gaps.push({ cause: 'a step before the build generates code', remedy: BUILD, supplies: 'code' });
  for (const target of evaluation.buildSteps) addTarget(target, evaluation, code);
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
  const withdraws = (element: XmlElement) =>
    isAlias(element) || (REFERENCE_ITEM.test(element.name) && element.attributes.Remove !== undefined);
  const writesOnlyAttributes = elements.some((element) => element.name === 'WriteCodeFragment');
  return {
    sources: writesOnlyAttributes ? [] : elements.filter((element) => adds(element, /^Compile$/i)),
    addsReferences: elements.some((element) => adds(element, REFERENCE_ITEM) || isAlias(element)),
    addsPackages: elements.some((element) => adds(element, /^PackageReference$/i)),
    runsGenerator: elements.some(
      ({ name, attributes }) => name === 'Exec' && GENERATOR_COMMAND.test(attributes.Command ?? ''),
    ),
    withdrawn: elements.some(withdraws) ? elements.flatMap(namesQuotedBy) : [],
  };
});

function namesQuotedBy({ attributes }: XmlElement): string[] {
  const quoted = Object.values(attributes)
    .join(' ')
    .matchAll(/'([\w.-]+?)(?:\.dll)?'/gi);
  return Array.from(quoted, (match) => match[1]);
}

function addTarget(target: Group, evaluation: Evaluation, code: GeneratedCode): void {
  const { element, scope } = target;
  const { sources, addsReferences, addsPackages, runsGenerator, withdrawn } = effectsOf(element);
  if (addsPackages && !evaluation.disk.isFile(assetsPathOf(evaluation))) code.gaps.push(NOT_RESTORED);
  const changesReferences = addsReferences || withdrawn.length > 0;
  if (sources.length === 0 && !changesReferences && !runsGenerator) return;
  const owner = packageOfImport(scope.file);
  if ((owner && (isTestHost(owner) || owner === 'grpc.tools')) || isSwitchedOff(target)) return;
  const versionClass = VERSION_CLASSES.get(owner ?? '');
  if (versionClass) return addVersionClass(versionClass, evaluation, code);
  const cause = `the build target ${element.attributes.Name} in ${basename(scope.file)}`;
  if (changesReferences && !owner)
    code.gaps.push({
      cause: `${cause} changes the references`,
      remedy: 'declare them outside the target',
      supplies: 'types',
      namespaces: addsReferences ? undefined : [],
      standIns: withdrawn,
    });
  const outputs = sources.map((source) => lastOutputOf({ element: source, scope }, evaluation));
  code.files.push(...outputs.flatMap((paths) => paths ?? []));
  if (outputs.length > 0 ? outputs.includes(undefined) : runsGenerator && !owner)
    code.gaps.push({ cause: `${cause} adds code`, remedy: BUILD, supplies: 'code' });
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

/** Only a condition on properties that the evaluation has set is certain: earlier targets may set the others. */
function isSwitchedOff({ element, scope }: Group): boolean {
  const condition = element.attributes.Condition ?? '';
  const names = [...condition.matchAll(/\$\(([\w-]+)/g)].map((match) => match[1]);
  if (/[@%]\(|exists/i.test(condition) || names.some((name) => name.startsWith('_') && scope.property(name) === ''))
    return false;
  return unlessMalformed(() => !scope.holds(element)) ?? false;
}

/** The files that a target's Compile element names, if they are all there. */
function lastOutputOf({ element, scope }: Group, { disk, folder }: Evaluation): string[] | undefined {
  const parts = splitList(unlessMalformed(() => scope.expand(element.attributes.Include ?? '')) ?? '');
  if (parts.length === 0 || parts.some((part) => /[@%]\(/.test(part))) return undefined;
  const found = parts.map((part) => {
    if (hasWildcard(part)) return findMatches(disk, parseGlob(part, folder)).map((match) => match.path);
    return [disk.findListed(resolvePath(folder, unescape(part))) ?? []].flat();
  });
  return found.every((paths) => paths.length > 0) ? found.flat() : undefined;
}
