// The classes that a build makes of .resx files. Those that an editor makes are ordinary sources.
import { dirname, relative, sep } from 'node:path';
import type { Evaluation } from '../msbuild/evaluation.js';
import type { Item } from '../msbuild/item.js';
import { resolvePath, withNativeSlashes } from '../io/paths.js';
import { Unreadable } from '../io/unreadable.js';
import { BUILD } from '../units/remedies.js';
import { identifierOf, inNamespace, safeName, splitTypeName } from './csharp-text.js';
import type { GeneratedCode } from './generated-code.js';

export function deriveResourceClasses(evaluation: Evaluation, code: GeneratedCode): void {
  // Most projects ask for no class, and skip the search for .resx files.
  if (
    evaluation.get('GenerateResxSource') === '' &&
    !evaluation.itemPass.mentions('EmbeddedResource', /StronglyTyped|GenerateSource/i)
  )
    return;
  for (const item of evaluation.items('EmbeddedResource')) {
    if (!item.is('Extension', '.resx')) continue;
    const isStronglyTyped = item.get('StronglyTypedLanguage') !== '';
    const isWanted =
      item.get('GenerateSource') ||
      (/\.[a-z]{2}(-\w+)*$/.test(item.get('Filename')) ? '' : evaluation.get('GenerateResxSource'));
    if (!isStronglyTyped && isWanted.toLowerCase() !== 'true') continue;
    // Some projects have the build write the class into a source file of their own.
    const output = resolvePath(evaluation.folder, item.get('StronglyTypedFileName'));
    if (evaluation.items('Compile').some((source) => source.fullPath === output) && evaluation.disk.findListed(output))
      continue;
    const [defaultNamespace, defaultName] = splitTypeName(item.get('ClassName') || manifestName(item, evaluation));
    const namespace = item.get('StronglyTypedNamespace') || item.get('Namespace') || defaultNamespace;
    const name = safeName(item.get('StronglyTypedClassName') || defaultName);
    const access = item.is('PublicClass', 'true') || item.is('Public', 'true') ? 'public' : 'internal';
    const members = [
      'global::System.Resources.ResourceManager ResourceManager',
      'global::System.Globalization.CultureInfo Culture',
      ...resourceMembers(item, evaluation),
    ].map((member) => `${access} static ${member} { get; set; }\n`);
    const declaration = `${access} ${isStronglyTyped ? '' : 'static partial '}class ${name}\n{\n${members.join('')}}`;
    code.derive(item.fullPath, 'resource class', inNamespace(namespace, declaration));
    if (!isStronglyTyped)
      code.gaps.push({
        cause: 'the resource generator adds methods to its classes',
        remedy: BUILD,
        supplies: 'members',
        typeNames: [name.slice(1)],
      });
  }
}

function manifestName(item: Item, evaluation: Evaluation): string {
  if (item.get('ManifestResourceName') !== '') return item.get('ManifestResourceName');
  const path = withNativeSlashes(item.get('Link')) || relative(evaluation.folder, item.fullPath);
  const folders = dirname(path)
    .split(sep)
    .filter((folder) => !/^\.*$/.test(folder));
  return [evaluation.get('RootNamespace'), ...folders, item.get('Filename')].join('.');
}

function resourceMembers(item: Item, { disk }: Evaluation): Set<string> {
  const root = disk.xml(disk.find(item.fullPath) ?? item.fullPath);
  const entries = root instanceof Unreadable ? [] : root.children.filter((child) => child.name === 'data');
  // Other resources than strings are `dynamic`, since their types are not resolved.
  return new Set(
    entries.map(
      ({ attributes: { name = '', type, mimetype } }) =>
        `${type || mimetype ? 'dynamic' : 'string'} @${identifierOf(name)}`,
    ),
  );
}
