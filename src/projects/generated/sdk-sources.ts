// The sources that the SDK writes from a project's own items: global usings, assembly attributes and a few classes.
import { isAtLeast, NET_CORE, type Framework } from '../versioning/frameworks.js';
import type { Evaluation } from '../msbuild/evaluation.js';
import type { Item } from '../msbuild/item.js';
import { isAspireResource } from '../references/declared-references.js';
import { isSdkStyle } from '../sdk/project-kind.js';
import { identifierOf, inNamespace, safeName, stringLiteral } from './csharp-text.js';
import { friendAttributes } from './friends.js';
import type { GeneratedCode } from './generated-code.js';

/** `Assembly…Attribute`, and the property without which the SDK does not write it. */
const STANDARD_ATTRIBUTES = Object.entries({
  Company: 'Company',
  Configuration: 'Configuration',
  Copyright: 'Copyright',
  Description: 'Description',
  FileVersion: 'Version',
  InformationalVersion: 'Version',
  Product: 'Product',
  Title: 'AssemblyTitle',
  Trademark: 'Trademark',
  Version: 'Version',
}).map(([name, property]) => ({
  property,
  enabler: `GenerateAssembly${name}Attribute`,
  // No name depends on their values, and equal texts are parsed only once.
  text: `global::System.Reflection.Assembly${name}Attribute("${name.endsWith('Version') ? '1.0.0.0' : ''}")`,
}));

export function deriveSdkSources(evaluation: Evaluation, framework: Framework, code: GeneratedCode): void {
  const { path } = evaluation;
  const isSdk = isSdkStyle(evaluation);
  if (isSdk)
    code.derive(path, 'global usings', [...new Set(evaluation.items('Using').map(usingDirective))].sort().join(''));
  const attributes = [
    ...(isSdk && evaluation.is('GenerateAssemblyInfo', 'true') ? standardAttributes(evaluation) : []),
    ...friendAttributes(evaluation),
  ];
  code.derive(
    path,
    'assembly attributes',
    [...new Set(attributes)].map((attribute) => `[assembly: ${attribute}]\n`).join(''),
  );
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

function standardAttributes(evaluation: Evaluation): string[] {
  const standard = STANDARD_ATTRIBUTES.filter(
    ({ property, enabler }) => evaluation.get(property) !== '' && !evaluation.is(enabler, 'false'),
  ).map(({ text }) => text);
  return [...standard, ...evaluation.items('AssemblyAttribute').map(customAttribute)];
}

function customAttribute(item: Item): string {
  const args: string[] = [];
  for (let name = '_parameter1'; item.metadata.has(name); name = `_parameter${args.length + 1}`) {
    const isCode = item.is(`${name}_IsLiteral`, 'true') || /Boolean|Int\d\d/.test(item.get(`${name}_TypeName`));
    args.push(isCode ? item.get(name) : stringLiteral(item.get(name)));
  }
  return `${item.identity}(${args.join(', ')})`;
}

function aspireProjects(evaluation: Evaluation): string {
  const resources = evaluation.items('ProjectReference').filter((item) => isAspireResource(evaluation, item));
  const names = resources.map((item) => item.get('AspireProjectMetadataTypeName') || item.get('Filename'));
  const classes = [...new Set([...names, evaluation.get('MSBuildProjectName')].map(identifierOf))].map(
    (name) => `public class ${safeName(name)} { public string ProjectPath => ""; }`,
  );
  return inNamespace('Projects', classes.join('\n'));
}
