// Answers a project's requests for SDKs and for MSBuild's own files, none of which is read from an installation.
import { basename, join, resolve, sep } from 'node:path';
import { memoizeByText } from '../caching/memo.js';
import type { Disk } from '../io/disk.js';
import type { Evaluation } from '../msbuild/evaluation.js';
import type { ProjectEvaluation } from '../msbuild/project-evaluation.js';
import { escape } from '../msbuild/syntax.js';
import type { Toolset } from '../msbuild/toolset.js';
import { isInertImport, packageOfImport } from '../packages/known-packages.js';
import { isBelow } from '../io/paths.js';
import type { XmlElement } from '../io/xml.js';
import { applyArcadeProps } from './arcade.js';
import { BUILT_IN_TARGETS } from './built-in-targets.js';
import { applyCommonProps, applyCommonTargets, isFirstUse } from './common.js';
import { ASPIRE_ITEMS, BLAZOR_ITEMS, MSTEST_ITEMS, RAZOR_ITEMS, WEB_ITEMS, WORKER_ITEMS } from './default-items.js';
import { GlobalJson } from './global-json.js';
import { applySdkProps, applySdkTargets } from './net-sdk.js';
import { isSdkStyle } from './project-kind.js';
import { isItemOfEvaluation, recordedDefault } from './profile.js';

/** An SDK that is Microsoft.NET.Sdk with additions. */
interface DerivedSdk {
  readonly properties?: Readonly<Record<string, string>>;
  /** Those that it sets after the props of Microsoft.NET.Sdk, and so after Directory.Build.props. */
  readonly laterProperties?: Readonly<Record<string, string>>;
  readonly items?: readonly XmlElement[];
}

const RAZOR_PROPERTIES = {
  UsingMicrosoftNETSdkRazor: 'true',
  DefaultItemExcludes: '$(DefaultItemExcludes);**/jspm_packages/**;**/bower_components/**',
};
const EXECUTABLE = { OutputType: 'Exe' };
const NO_OUTPUT: DerivedSdk = { properties: { _SharpwatchCompilesNothing: 'true' } };
const DERIVED_SDKS = new Map<string, DerivedSdk>([
  ['microsoft.net.sdk', {}],
  ['microsoft.net.sdk.windowsdesktop', {}],
  ['microsoft.net.sdk.webassembly', {}],
  ['msbuild.sdk.extras', {}],
  ['microsoft.net.sdk.razor', { laterProperties: RAZOR_PROPERTIES, items: [RAZOR_ITEMS] }],
  [
    'microsoft.net.sdk.web',
    {
      properties: { UsingMicrosoftNETSdkWeb: 'true' },
      laterProperties: { ...RAZOR_PROPERTIES, ...EXECUTABLE },
      items: [RAZOR_ITEMS, WEB_ITEMS],
    },
  ],
  [
    'microsoft.net.sdk.blazorwebassembly',
    {
      properties: { UsingMicrosoftNETSdkBlazorWebAssembly: 'true', RuntimeIdentifier: 'browser-wasm' },
      laterProperties: {
        ...RAZOR_PROPERTIES,
        ...EXECUTABLE,
        SelfContained: 'true',
        AppendRuntimeIdentifierToOutputPath: 'false',
      },
      items: [RAZOR_ITEMS, BLAZOR_ITEMS],
    },
  ],
  [
    'microsoft.net.sdk.worker',
    { properties: { UsingMicrosoftNETSdkWorker: 'true' }, laterProperties: EXECUTABLE, items: [WORKER_ITEMS] },
  ],
  ['aspire.apphost.sdk', { properties: { IsAspireHost: 'true' }, items: [ASPIRE_ITEMS] }],
  ['mstest.sdk', { properties: { IsTestProject: 'true' }, items: [MSTEST_ITEMS] }],
  ['microsoft.build.notargets', NO_OUTPUT],
  ['microsoft.build.traversal', NO_OUTPUT],
]);
/** These SDKs choose package versions themselves, so the restored SDK is preferred to the built-in one. */
const PREFERS_PACKAGE = new Set(['mstest.sdk']);
const WITHOUT_EFFECT =
  /^microsoft\.(net\.sdk\.(publish|staticwebassets)|sourcelink\..*|build\.(tasks\.git|artifacts|copyonwrite)|docker\.sdk)$|^dotnet\.reproduciblebuilds/;

/** The made-up folder of MSBuild's own files. It is deep enough that paths with `..` stay inside INSTALLATION. */
const INSTALLATION = resolve(sep, '.built-in');
const TOOLS = join(INSTALLATION, 'dotnet', 'sdk', 'current');
const LANGUAGE_TARGETS = /(csharp|visualbasic|fsharp|^microsoft\.common|^microsoft\.cpp)\.targets$/;
/** The import by which an old-style project chooses a platform, and the framework that it implies. */
const PLATFORM_TARGETS: readonly (readonly [RegExp, string])[] = [
  [/^xamarin\.android/, 'MonoAndroid'],
  [/^xamarin\.(ios|monotouch)/, 'Xamarin.iOS'],
  [/^xamarin\.tvos/, 'Xamarin.TVOS'],
  [/^xamarin\.watchos/, 'Xamarin.WatchOS'],
  [/^xamarin\.mac/, 'Xamarin.Mac'],
  [/^microsoft\.windows\.ui\.xaml/, '.NETCore'],
  [/^microsoft\.portable/, '.NETPortable'],
  [/^microsoft\.(silverlight|windowsphone)/, 'Silverlight'],
];

/** The built-in SDK declares these as the real one does, but for references that stand for the framework. */
const MODELED_ITEMS = /^(compile|none|content|embeddedresource|using|page|additionalfiles|(package|project)reference)$/;
const isPackageImport = memoizeByText((file) => packageOfImport(file) !== undefined);
const RESTORED_PROPERTIES = new Map([
  ['restoresuccess', 'True'],
  ['restoretool', 'NuGet'],
  ['nugetprojectstyle', 'PackageReference'],
  ['projectassetsfile', '$(MSBuildProjectExtensionsPath)project.assets.json'],
]);

export class BuiltInToolset implements Toolset {
  readonly properties = new Map([
    ...['extensionspath', 'extensionspath32', 'extensionspath64', 'toolspath', 'binpath', 'programfiles32'].map(
      (name) => [`msbuild${name}`, TOOLS] as const,
    ),
    ['msbuildsdkspath', join(TOOLS, 'Sdks')],
    ['msbuildtoolsversion', 'Current'],
    ['msbuildruntimetype', 'Core'],
    ['msbuildversion', '18.0.0'],
    ['msbuildsemanticversion', '18.0.0'],
    ['msbuildfileversion', '18.0.0.0'],
    ['roslyntargetspath', join(TOOLS, 'Roslyn')],
    ['msbuildassemblyversion', '18.0'],
    ['visualstudioversion', '18.0'],
    ['os', process.platform === 'win32' ? 'Windows_NT' : 'Unix'],
  ]);
  readonly targets = BUILT_IN_TARGETS;
  private readonly globalJson;

  constructor(
    private readonly disk: Disk,
    private readonly packageFolder: () => string,
  ) {
    this.globalJson = new GlobalJson(disk);
  }

  exists(path: string): boolean | undefined {
    if (isBelow(INSTALLATION, path))
      return /^microsoft\.common\.props$|csharp\.targets$/.test(basename(path).toLowerCase());
    return isInertImport(path) ? false : undefined;
  }

  isOfPackage(file: string): boolean {
    return isPackageImport(file);
  }

  hasMoreItems(type: string): boolean {
    return isItemOfEvaluation(type) && !MODELED_ITEMS.test(type);
  }

  defaultOf(evaluation: Evaluation, key: string): string | undefined {
    const { isRestored } = evaluation.record;
    if (isRestored || !evaluation.record.stage || !isSdkStyle(evaluation)) return recordedDefault(evaluation, key);
    // A build restores first, and then reads these from the props that the restore writes.
    if (key === 'nugetpackageroot' || key === 'nugetpackagefolders') return `${escape(this.packageFolder())}/`;
    return key.startsWith('pkg') ? undefined : (RESTORED_PROPERTIES.get(key) ?? recordedDefault(evaluation, key));
  }

  importFile(evaluation: ProjectEvaluation, path: string): boolean {
    if (!isBelow(INSTALLATION, path)) return false;
    const name = basename(path).toLowerCase();
    const platform = PLATFORM_TARGETS.find(([pattern]) => pattern.test(name))?.[1];
    if (platform) evaluation.setDefaults({ TargetFrameworkIdentifier: platform });
    if (name === 'microsoft.common.props') applyCommonProps(evaluation);
    else if (platform || LANGUAGE_TARGETS.test(name)) applyCommonTargets(evaluation);
    return true;
  }

  importSdk(evaluation: ProjectEvaluation, sdk: string, part: 'props' | 'targets', isRoot: boolean): void {
    const [name, statedVersion] = sdk.split('/').map((text) => text.trim());
    const id = name.toLowerCase();
    if (WITHOUT_EFFECT.test(id)) return;
    const derived = DERIVED_SDKS.get(id);
    if (!derived || PREFERS_PACKAGE.has(id)) {
      const version = statedVersion || this.globalJson.packageVersion(evaluation.folder, id);
      const file = this.disk.probe(join(this.packageFolder(), id, version.toLowerCase(), 'Sdk', `Sdk.${part}`));
      if (file) return evaluation.importIfPresent(file);
      if (id === 'microsoft.dotnet.arcade.sdk')
        return part === 'props' ? applyArcadeProps(evaluation, version) : undefined;
    }
    if (!derived && isFirstUse(evaluation, `unknown ${id}`))
      evaluation.addUnread({
        file: evaluation.path,
        line: undefined,
        message: `the MSBuild SDK ${name} is not restored`,
      });
    // Most SDKs that a project names for itself wrap the .NET SDK.
    if (!derived && !isRoot) return;
    if (part === 'targets') return applySdkTargets(evaluation);
    if (derived && evaluation.record.stage === undefined) evaluation.record.sdk = id;
    for (const [property, value] of Object.entries(derived?.properties ?? {})) evaluation.set(property, value);
    evaluation.setDefaults(this.globalJson.newerSdkProperties(evaluation.folder));
    applySdkProps(evaluation);
    for (const [property, value] of Object.entries(derived?.laterProperties ?? {})) evaluation.set(property, value);
    for (const items of derived?.items ?? []) evaluation.addItems(items);
  }
}
