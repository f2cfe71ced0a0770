// The assembly attributes that MSBuild and the SDK write. A source file that repeats one of them does not compile.
import type { Evaluation } from '../msbuild/evaluation.js';
import type { Item } from '../msbuild/item.js';
import { expressionsOf } from '../msbuild/targets/names.js';
import { memoizeByObject } from '../caching/memo.js';
import { descendants, type XmlElement } from '../io/xml.js';
import { frameworkOf, isSdkStyle } from '../sdk/project-kind.js';
import { isAtLeast, NET_CORE } from '../versioning/frameworks.js';
import { stringLiteral } from './csharp-text.js';

interface StandardAttribute {
  /** No name depends on its arguments, so they are placeholders: equal texts are parsed only once. */
  readonly text: string;
  /** The property that turns it off. */
  readonly toggle: string;
  readonly isWritten: (evaluation: Evaluation) => boolean;
}

const VERSIONING = 'System.Runtime.Versioning';
const has = (property: string) => (evaluation: Evaluation) =>
  evaluation.get(property) !== '' && !evaluation.uncertaintyOf(property);
const isOn = (property: string, since: number) => (evaluation: Evaluation) =>
  evaluation.is(property, 'true') && isAtLeast(frameworkOf(evaluation), NET_CORE, since);
const hasPlatform = (evaluation: Evaluation) => frameworkOf(evaluation).platform !== '';

function attribute(
  namespace: string,
  name: string,
  args: string,
  isWritten: StandardAttribute['isWritten'],
): StandardAttribute {
  return { text: `global::${namespace}.${name}Attribute(${args})`, toggle: `Generate${name}Attribute`, isWritten };
}

/** Those that may be applied only once. The SDK also writes AssemblyMetadata and SupportedOSPlatform, which may be repeated. */
const ASSEMBLY_INFO: readonly StandardAttribute[] = [
  ...['Company', 'Configuration', 'Copyright', 'Description', 'Product', 'Trademark'].map((name) =>
    attribute('System.Reflection', `Assembly${name}`, '""', has(name)),
  ),
  attribute('System.Reflection', 'AssemblyTitle', '""', has('AssemblyTitle')),
  ...['Version', 'FileVersion', 'InformationalVersion'].map((name) =>
    attribute('System.Reflection', `Assembly${name}`, '"1.0.0.0"', () => true),
  ),
  attribute('System.Resources', 'NeutralResourcesLanguage', '"en"', has('NeutralLanguage')),
  attribute(VERSIONING, 'TargetPlatform', '""', hasPlatform),
  attribute(VERSIONING, 'RequiresPreviewFeatures', '', isOn('EnablePreviewFeatures', 10)),
  attribute('System.Runtime.CompilerServices', 'DisableRuntimeMarshalling', '', isOn('DisableRuntimeMarshalling', 7)),
  {
    ...attribute('Microsoft.Extensions.Configuration.UserSecrets', 'UserSecretsId', '"id"', hasUserSecrets),
    toggle: 'GenerateUserSecretsAttribute',
  },
];
/** MSBuild writes this one itself, whatever GenerateAssemblyInfo says. */
const TARGET_FRAMEWORK = attribute(VERSIONING, 'TargetFramework', '""', has('GenerateTargetFrameworkAttribute'));

/** Only those that a build certainly writes, since each makes an error of the same attribute in a source file. */
export function assemblyInfoOf(evaluation: Evaluation): string[] {
  if (evaluation.record.firstUnread || evaluation.buildSteps.some(({ element }) => changesAssemblyInfo(element)))
    return [];
  const isEnabled = (toggle: string) => /^(true)?$/i.test(evaluation.get(toggle)) && !evaluation.uncertaintyOf(toggle);
  const hasInfo = isSdkStyle(evaluation) && isEnabled('GenerateAssemblyInfo');
  const standard = [TARGET_FRAMEWORK, ...(hasInfo ? ASSEMBLY_INFO : [])].filter(
    ({ toggle, isWritten }) => isEnabled(toggle) && isWritten(evaluation),
  );
  const custom = hasInfo ? evaluation.items('AssemblyAttribute').filter((item) => !item.uncertainty) : [];
  return [...standard.map(({ text }) => text), ...custom.filter((item) => !isFriend(item)).map(textOf)];
}

/** The AssemblyAttribute items that name friends. To miss one would be a false error, so the doubtful ones count. */
export function friendsAmongAttributes(evaluation: Evaluation): string[] {
  return evaluation.possibleItems('AssemblyAttribute').filter(isFriend).map(textOf);
}

function isFriend({ identity }: Item): boolean {
  return /\bInternalsVisibleTo(Attribute)?$/.test(identity);
}

function hasUserSecrets(evaluation: Evaluation): boolean {
  const names = (type: string, name: string) => evaluation.items(type).some((item) => item.is('Identity', name));
  return (
    has('UserSecretsId')(evaluation) &&
    (names('FrameworkReference', 'Microsoft.AspNetCore.App') ||
      names('PackageReference', 'Microsoft.Extensions.Configuration.UserSecrets'))
  );
}

/** Whether a target replaces the SDK's own, turns an attribute off, or takes one away. */
const changesAssemblyInfo = memoizeByObject(
  (target: XmlElement) =>
    /Generate(\w*AssemblyInfo|TargetFrameworkMonikerAttribute)$|^GetAssemblyAttributes$/i.test(
      target.attributes.Name ?? '',
    ) ||
    descendants(target).some((element) => {
      const { name, attributes } = element;
      if (attributes.Remove !== undefined)
        return /^AssemblyAttribute$/i.test(name) || /Assembly(Info|Attributes)/i.test(expressionsOf(element));
      return /^Generate(AssemblyInfo|\w+Attribute)$|^TargetFrameworkMonikerAssemblyAttribute/i.test(
        attributes.PropertyName ?? name,
      );
    }),
);

function textOf(item: Item): string {
  const args: string[] = [];
  for (let name = '_parameter1'; item.metadata.has(name); name = `_parameter${args.length + 1}`) {
    const isCode = item.is(`${name}_IsLiteral`, 'true') || /Boolean|Int\d\d/.test(item.get(`${name}_TypeName`));
    args.push(isCode ? item.get(name) : stringLiteral(item.get(name)));
  }
  return `${item.identity}(${args.join(', ')})`;
}
