// The items that the SDKs declare, in the form that project files parse to, so that one item pass serves both.
import type { XmlElement } from '../io/xml.js';

function element(name: string, attributes: XmlElement['attributes'], children: XmlElement[] = []): XmlElement {
  return { name, attributes, children, text: '', line: 0 };
}

function group(Condition: string | undefined, ...items: XmlElement[]): XmlElement {
  return element('ItemGroup', { Condition }, items);
}

function include(type: string, Include: string, Condition?: string): XmlElement {
  return element(type, { Include, Condition });
}

function defaultGlob(type: string, Include: string, enabler: string): XmlElement {
  const Condition = `'$(EnableDefaultItems)' != 'false' and '$(${enabler})' != 'false'`;
  return element(type, { Include, Exclude: '$(DefaultItemExcludes);$(DefaultExcludesInProjectFolder)', Condition });
}

function usings(Include: string, condition = 'true'): XmlElement {
  return include(
    'Using',
    Include,
    `('$(ImplicitUsings)' == 'enable' or '$(ImplicitUsings)' == 'true') and ${condition}`,
  );
}

const VERSION = "'$(_TargetFrameworkVersionWithoutV)'";
const IS_CORE = "'$(TargetFrameworkIdentifier)' == '.NETCoreApp'";
const IS_FRAMEWORK = "'$(TargetFrameworkIdentifier)' == '.NETFramework'";
const HAS_IMPLICIT_REFERENCES = "'$(DisableImplicitFrameworkReferences)' != 'true'";
const USES_WPF = "'$(UseWPF)' == 'true'";
const USES_FORMS = "'$(UseWindowsForms)' == 'true'";
const HOSTING_USINGS =
  'Microsoft.Extensions.Configuration;Microsoft.Extensions.DependencyInjection;Microsoft.Extensions.Logging';

export const CORE_ITEMS = [
  group(
    undefined,
    defaultGlob('Compile', '**/*.cs', 'EnableDefaultCompileItems'),
    defaultGlob('EmbeddedResource', '**/*.resx', 'EnableDefaultEmbeddedResourceItems'),
    defaultGlob('None', '**/*', 'EnableDefaultNoneItems'),
    element('None', { Remove: '**/*.cs;**/*.resx' }),
    usings('System;System.Collections.Generic;System.IO;System.Linq;System.Threading;System.Threading.Tasks'),
    usings('System.Net.Http', `!(${IS_FRAMEWORK})`),
  ),
  group(
    USES_WPF,
    element('Using', {
      Remove: 'System.IO;System.Net.Http',
      Condition: "'$(ImplicitUsings)' == 'enable' or '$(ImplicitUsings)' == 'true'",
    }),
  ),
  group(USES_FORMS, usings('System.Drawing;System.Windows.Forms')),
  group(
    `${USES_WPF} or '$(UseWinUI)' == 'true' or '$(UseUwp)' == 'true'`,
    defaultGlob('Page', '**/*.xaml', 'EnableDefaultPageItems'),
  ),
  group("'$(UseMaui)' == 'true'", defaultGlob('MauiXaml', '**/*.xaml', 'EnableDefaultXamlItems')),
  group(
    IS_CORE,
    include('FrameworkReference', 'Microsoft.WindowsDesktop.App', `${USES_WPF} and ${USES_FORMS}`),
    include('FrameworkReference', 'Microsoft.WindowsDesktop.App.WPF', `${USES_WPF} and !(${USES_FORMS})`),
    include('FrameworkReference', 'Microsoft.WindowsDesktop.App.WindowsForms', `${USES_FORMS} and !(${USES_WPF})`),
  ),
];

export const FRAMEWORK_REFERENCE_ITEMS = group(
  `${IS_FRAMEWORK} and ${HAS_IMPLICIT_REFERENCES}`,
  include('Reference', 'System;System.Data;System.Drawing;System.Xml'),
  include('Reference', 'System.Runtime.Serialization;System.Xml.Linq', `${VERSION} >= 3.5`),
  include('Reference', 'System.Numerics', `${VERSION} >= 4.0`),
  include('Reference', 'System.IO.Compression.FileSystem', `${VERSION} >= 4.5`),
  include('Reference', 'PresentationCore;PresentationFramework;WindowsBase;System.Xaml;UIAutomationClient', USES_WPF),
  include(
    'Reference',
    'UIAutomationClientSideProviders;UIAutomationProvider;UIAutomationTypes;System.Windows.Controls.Ribbon',
    USES_WPF,
  ),
  include('Reference', 'System.Windows.Forms', USES_FORMS),
  include('Reference', 'WindowsFormsIntegration', `${USES_WPF} and ${USES_FORMS}`),
);

export const RAZOR_ITEMS = group(
  undefined,
  defaultGlob('Content', '**/*.razor;**/*.cshtml', 'EnableDefaultContentItems'),
  element('Compile', { Remove: 'wwwroot/**' }),
);

export const WEB_ITEMS = group(
  undefined,
  include(
    'FrameworkReference',
    'Microsoft.AspNetCore.App',
    `${IS_CORE} and ${HAS_IMPLICIT_REFERENCES} and ${VERSION} >= 3`,
  ),
  usings('System.Net.Http.Json;Microsoft.AspNetCore.Builder;Microsoft.AspNetCore.Hosting;Microsoft.AspNetCore.Http'),
  usings(`Microsoft.AspNetCore.Routing;${HOSTING_USINGS};Microsoft.Extensions.Hosting`),
);

export const WORKER_ITEMS = group(undefined, usings(`${HOSTING_USINGS};Microsoft.Extensions.Hosting`));

export const BLAZOR_ITEMS = group(undefined, usings(HOSTING_USINGS));

export const MSTEST_ITEMS = group(
  undefined,
  include('PackageReference', 'MSTest.TestFramework'),
  usings('Microsoft.VisualStudio.TestTools.UnitTesting'),
);

export const ASPIRE_ITEMS = group(
  undefined,
  include('PackageReference', 'Aspire.Hosting.AppHost'),
  include('FrameworkReference', 'Microsoft.AspNetCore.App'),
);

export const ARCADE_ITEMS = group(
  "'$(IsTestProject)' == 'true'",
  include('PackageReference', 'xunit.assert', "'$(TestRunnerName)' == '' or '$(TestRunnerName)' == 'XUnit'"),
  include('PackageReference', 'xunit.v3.assert', "'$(TestRunnerName)' == 'XUnitV3'"),
);

/** A single project for all platforms keeps the code of each in a folder of its own. */
export const MAUI_ITEMS = group(
  "'$(UseMaui)' == 'true' or '$(SingleProject)' == 'true'",
  include('PackageReference', 'Microsoft.Maui.Controls', "'$(UseMaui)' == 'true'"),
  ...['Android', 'iOS', 'MacCatalyst', 'Tizen', 'Windows'].map((platform) =>
    element('Compile', {
      Remove: `Platforms/${platform}/**`,
      Condition: `'$(SingleProject)' == 'true' and '$(TargetPlatformIdentifier)' != '${platform}'`,
    }),
  ),
  element('MauiXaml', { Remove: 'Platforms/**', Condition: "'$(TargetPlatformIdentifier)' != 'Windows'" }),
);
