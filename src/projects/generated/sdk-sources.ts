// The sources that the SDK writes from a project's own items: global usings, assembly attributes and a few classes.
import { isAtLeast, NET_CORE, type Framework } from '../versioning/frameworks.js';
import type { Evaluation } from '../msbuild/evaluation.js';
import type { Item } from '../msbuild/item.js';
import { isAspireResource } from '../references/declared-references.js';
import { isSdkStyle } from '../sdk/project-kind.js';
import { assemblyInfoOf, friendsAmongAttributes } from './assembly-info.js';
import { identifierOf, inNamespace, safeName } from './csharp-text.js';
import { friendAttributes } from './friends.js';
import type { GeneratedCode } from './generated-code.js';

/** A package that is missing could turn off the SDK's assembly attributes, as those that compute versions do. */
export function deriveSdkSources(
  evaluation: Evaluation,
  framework: Framework,
  lacksPackages: boolean,
  code: GeneratedCode,
): void {
  const { path } = evaluation;
  const isSdk = isSdkStyle(evaluation);
  if (isSdk)
    code.derive(path, 'global usings', [...new Set(evaluation.items('Using').map(usingDirective))].sort().join(''));
  const sections = (attributes: string[]) => [...new Set(attributes)].map((text) => `[assembly: ${text}]\n`).join('');
  const info = lacksPackages ? '' : sections(assemblyInfoOf(evaluation));
  if (info !== '') code.derivedSources.push({ origin: path, label: 'assembly info', text: info, comesFirst: true });
  const ofItems = isSdk && evaluation.is('GenerateAssemblyInfo', 'true') ? friendsAmongAttributes(evaluation) : [];
  code.derive(path, 'assembly attributes', sections([...ofItems, ...friendAttributes(evaluation)]));
  if (evaluation.is('IsAspireHost', 'true')) code.derive(path, 'Aspire projects', aspireProjects(evaluation));
  if (
    evaluation.is('UseWindowsForms', 'true') &&
    isAtLeast(framework, NET_CORE, 6) &&
    !evaluation.is('OutputType', 'library')
  ) {
    // The generator puts it beside Main, which is in the root namespace or, with top-level statements, in none.
    const declaration =
      'internal static partial class ApplicationConfiguration { public static void Initialize() { } }';
    code.derive(
      path,
      'application configuration',
      inNamespace('', declaration) + inNamespace(evaluation.get('RootNamespace'), declaration),
    );
  }
}

function usingDirective(item: Item): string {
  const alias = item.get('Alias');
  return `global using ${alias ? `${alias} = ` : item.is('Static', 'true') ? 'static ' : ''}global::${item.identity.replace(/^global::/, '')};\n`;
}

function aspireProjects(evaluation: Evaluation): string {
  const resources = evaluation.items('ProjectReference').filter((item) => isAspireResource(evaluation, item));
  const names = resources.map((item) => item.get('AspireProjectMetadataTypeName') || item.get('Filename'));
  const host = identifierOf(evaluation.get('MSBuildProjectName'));
  const classes = [...new Set(names.map(identifierOf))]
    .filter((name) => name !== host)
    .map(
      (name) =>
        `public class ${safeName(name)} : global::Aspire.Hosting.IProjectMetadata { public string ProjectPath => ""; }`,
    );
  return inNamespace(
    'Projects',
    [...classes, `public class ${safeName(host)} { public static string ProjectPath => ""; }`].join('\n'),
  );
}
