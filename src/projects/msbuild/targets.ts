// Tells, without running any, which of a project's targets a build would run before it compiles.
import type { XmlElement } from '../io/xml.js';
import type { Group } from './item-pass.js';
import { splitList, unlessMalformed } from './syntax.js';

/** Targets of MSBuild and the SDK that come after the compiler, or in no ordinary build. */
const LATE_TARGET =
  /^(Build|Rebuild|CoreBuild|After(Build|Compile)|PostBuildEvent|Run|VSTest)$|Publish|Pack$|Nuspec|Clean|Copy|Restore|PackageFiles/i;
/** These are empty, for projects to redefine. */
const EARLY_EXTENSION = /^(Before(Build|Compile|ResolveReferences|ResGen)|After(ResolveReferences|ResGen))$/i;
const DEPENDENCY_LISTS = [
  'Build',
  'CoreBuild',
  'Compile',
  'CoreCompile',
  'PrepareForBuild',
  'PrepareResources',
  'ResolveReferences',
]
  .map((name) => `$(${name}DependsOn)`)
  .join(';');
const HARMLESS_TASK = /^(Message|Warning|Error)$/;

/** `initialTargets` are the names in the InitialTargets of the project and its imports. */
export function targetsBeforeCompile(targets: readonly Group[], initialTargets: readonly string[]): Group[] {
  if (targets.length === 0) return [];
  const namesIn = (list: string | undefined, { scope }: Group) =>
    list === undefined ? [] : splitList(unlessMalformed(() => scope.expand(list).toLowerCase()) ?? '');
  const byName = new Map(targets.map((target) => [target.element.attributes.Name?.toLowerCase() ?? '', target]));
  const reached = new Set([
    ...initialTargets.map((name) => name.toLowerCase()),
    ...namesIn(DEPENDENCY_LISTS, targets[0]),
  ]);
  for (const [name, target] of byName) {
    const { BeforeTargets, AfterTargets } = target.element.attributes;
    const comesBefore = namesIn(BeforeTargets, target).some((other) => !LATE_TARGET.test(other));
    const comesAfter = namesIn(AfterTargets, target).some(
      (other) => !LATE_TARGET.test(other) && !/^(core)?compile$/.test(other),
    );
    if (comesBefore || comesAfter || EARLY_EXTENSION.test(name)) reached.add(name);
  }
  for (const name of reached) {
    const target = byName.get(name);
    if (!target) continue;
    const calls = target.element.children
      .filter((child) => child.name === 'CallTarget')
      .map((child) => child.attributes.Targets);
    for (const list of [target.element.attributes.DependsOnTargets, ...calls])
      for (const other of namesIn(list, target)) reached.add(other);
  }
  return [...byName].filter(([name]) => reached.has(name)).map(([, target]) => target);
}

/** It only states properties and items, from nothing that a task or another target makes, so it can be read like a file. */
export function isDeclarative({ attributes, children }: XmlElement): boolean {
  if (attributes.DependsOnTargets || !isStatic({ name: '', attributes, children: [], text: '', line: 0 })) return false;
  return children.every(
    (child) => HARMLESS_TASK.test(child.name) || (/^(Property|Item)Group$/.test(child.name) && isStatic(child)),
  );
}

function isStatic({ attributes, children, text }: XmlElement): boolean {
  return (
    [text, ...Object.values(attributes)].every((value) => !/[@%]\(|\$\(_/.test(value!)) && children.every(isStatic)
  );
}
