// What is known of packages by their names alone. Ids are matched in any letter case.
import { isAtLeast, NET_CORE, NET_STANDARD, type Framework } from '../versioning/frameworks.js';
import { memoizeByText } from '../caching/memo.js';

type NameTest = (name: string) => boolean;

/** Names are lowered rather than matched with the `i` flag, which makes a long expression much slower to compile. */
function anyOf(...patterns: string[]): NameTest {
  const source = patterns.join('|').toLowerCase().replaceAll('.', '\\.').replaceAll('*', '.*');
  const expression = new RegExp(`^(?:${source})$`);
  return memoizeByText((name) => expression.test(name.toLowerCase()));
}

/** Parts of a framework or of its runtime, which a targeting pack or the embedded index replaces. */
export const isFrameworkPackage = anyOf(
  'Microsoft.NETFramework.ReferenceAssemblies*|NETStandard.Library|Microsoft.NETCore.(?:App|Platforms|Targets)',
  'runtime.(?:*.)?(?:native|System|Microsoft).*',
);

/** Analyzers and build tools. A pattern names one publisher's packages, since a wrong guess causes false errors. */
const isTooling = anyOf(
  'StyleCop(?:.(?:Analyzers*|MSBuild))?|Roslynator.*Analyzers|SonarAnalyzer.*|Meziantou.Analyzer|SerilogAnalyzer|IDisposableAnalyzers',
  'AsyncFixer|SmartAnalyzers.*.Analyzer|SmartAnalyzers.MultithreadingAnalyzer|SecurityCodeScan*|ErrorProne.NET.(?:CoreAnalyzers|Structs)',
  '(?:xunit|NUnit|MSTest|Moq|FluentAssertions|NSubstitute).Analyzers*|Microsoft.CodeAnalysis.(?:*Analyzers|CSharp.CodeStyle)',
  'Microsoft.VisualStudio.Threading.Analyzers|Microsoft.Net.Compilers*|Microsoft.EntityFrameworkCore.(?:Analyzers|Tools)',
  'Microsoft.SourceLink.*|SourceLink.(?:Create|Embed|Copy|Test)*|Microsoft.Build.Tasks.Git|DotNet.ReproducibleBuilds*|MinVer',
  'coverlet.(?:collector|msbuild)|Microsoft.CodeCoverage|ReportGenerator|OpenCover|(?:GitHubActions|(?:JUnit|XUnit|NUnit)Xml.|Appveyor.)TestLogger',
  'Microsoft.NET.ILLink.Tasks|Microsoft.DotNet.ILCompiler|Microsoft.VisualStudio.Azure.Containers.Tools.Targets',
  'Microsoft.Extensions.ApiDescription.Server|Microsoft.TypeScript.MSBuild|(?:SkiaSharp|HarfBuzzSharp).NativeAssets.*',
);

/** Test adapters supply no names either, but projects test the properties that their props set. */
const isTestAdapter = anyOf(
  '(?:NUnit3?|MSTest.|TeamCity.VSTest.)TestAdapter|NUnit.ConsoleRunner|xunit.runner.(?:visualstudio|console|msbuild)',
);

/** The targets of test hosts add an entry point and its registrations, which no other code names. */
export const isTestHost = anyOf(
  'Microsoft.NET.Test.Sdk|Microsoft.Testing.*|Microsoft.TestPlatform.*|xunit*|MSTest*|NUnit*',
);

/** Packages that are likely to bring global usings, sources or generators. */
export const bringsCode = anyOf(
  '*Generat*|*.Sources?|*Polyfill*|PolySharp|Nullable|IsExternalInit|*GitVersion*|GitInfo|ThisAssembly*|Grpc.(?:Tools|AspNetCore)',
  'CommunityToolkit.Mvvm|Riok.Mapperly|Refit|Vogen|StronglyTypedId|Microsoft.Windows.CsWin32|Microsoft.Maui.*|Avalonia*',
  'Aspire.Hosting*|MSTest(?:.TestFramework)?|NUnit|TUnit*|Verify*|Microsoft.Orleans.*|SpecFlow*|Reqnroll*',
);

/** The common test packages, which declare no extension of other code's types. Assertion libraries do. */
export const extendsOwnTypesOnly = anyOf(
  'xunit(?:.v3)?(?:.(?:core|assert|abstractions|extensibility.(?:core|execution)))?|NUnit|MSTest(?:.TestFramework)?',
  'Microsoft.NET.Test.Sdk|Microsoft.TestPlatform.(?:TestHost|ObjectModel)|Moq',
);

/** Assemblies of the framework of which other packages commonly bring a later version. */
export const OFTEN_RAISED = [
  'system.diagnostics.diagnosticsource',
  'system.net.http',
  'system.text.json',
  'system.collections.immutable',
  'system.reflection.metadata',
];

export const isTestFramework = anyOf(
  'Microsoft.NET.Test.Sdk|xunit*|NUnit|MSTest*|TUnit|Microsoft.Testing.Platform*|Fixie*',
);

/** Whether its name says that it supplies no name to a project. What the package itself holds outranks this. */
export function isInert(id: string): boolean {
  return isTooling(id) || isTestAdapter(id) || isFrameworkPackage(id);
}

/** The package that a props or targets file in a package folder belongs to. */
export function packageOfImport(path: string): string | undefined {
  return /[\\/]([^\\/]+)[\\/]\d+\.\d+\.\d[^\\/]*[\\/]build(?:Transitive|MultiTargeting)?[\\/]/.exec(path)?.[1];
}

/** The imports of tools and of the test platform are long, and change nothing that is compiled. */
export function isInertImport(path: string): boolean {
  const id = packageOfImport(path);
  return id !== undefined && (isTooling(id) || isFrameworkPackage(id) || /^microsoft\.test(ing|platform)\./.test(id));
}

/** The root namespaces in which a package probably declares its types. */
export function likelyNamespaces(id: string): string[] {
  const first = id.split(/[.-]/)[0];
  const roots = new Set([first, first.charAt(0).toUpperCase() + first.slice(1)]);
  if (/^(System|Microsoft)$/i.test(first) || /polyfill|polysharp|backport|^nullable|^isexternalinit/i.test(id))
    roots.add('System').add('Microsoft');
  if (/AspNetCore|Extensions|EntityFramework|DependencyInjection|Hosting/i.test(id)) roots.add('Microsoft');
  return [...roots];
}

/** Packages whose assembly a framework has too, with the version of .NET from which it does. */
const IN_CORE: readonly (readonly [number, NameTest])[] = [
  [10, anyOf('System.Linq.AsyncEnumerable|System.Net.ServerSentEvents|System.Threading.AccessControl')],
  [9, anyOf('System.IO.Pipelines')],
  [6, anyOf('System.Runtime.CompilerServices.Unsafe')],
  [5, anyOf('System.Net.Http.Json|System.Formats.Asn1')],
  [
    3,
    anyOf(
      'System.Text.(?:Json|Encodings.Web|Encoding.CodePages)|System.Threading.Channels|Microsoft.Win32.Registry',
      'System.(?:Security|IO.FileSystem|IO.Pipes).AccessControl|System.Security.Principal.Windows|System.Security.Cryptography.(?:Cng|OpenSsl)',
    ),
  ],
  [
    2,
    anyOf(
      'System.Collections.Immutable|System.Reflection.Metadata|System.Diagnostics.DiagnosticSource|System.Threading.Tasks.Dataflow|System.ComponentModel.Annotations|Microsoft.CSharp|Microsoft.VisualBasic',
    ),
  ],
];
const isInStandard21 = anyOf(
  'System.(?:Memory|Buffers|Numerics.Vectors|Threading.Tasks.Extensions|Reflection.Emit(?:.(?:ILGeneration|Lightweight))?|Reflection.DispatchProxy)',
);
const isInStandard20 = anyOf(
  'System.(?:AppContext|Collections|Collections.(?:Concurrent|NonGeneric|Specialized)|ComponentModel|ComponentModel.(?:Primitives|TypeConverter|EventBasedAsync))',
  'System.(?:Console|Data.Common|Diagnostics.(?:Debug|Tools|Tracing|Contracts|Process|StackTrace|TraceSource)|Dynamic.Runtime|Globalization(?:.(?:Calendars|Extensions))?)',
  'System.(?:IO|IO.Compression|IO.Compression.ZipFile|IO.FileSystem|IO.FileSystem.Primitives|Linq|Linq.(?:Expressions|Queryable|Parallel))',
  'System.(?:Net.(?:Http|Primitives|Sockets|Requests|Security|NameResolution)|ObjectModel|Reflection|Reflection.(?:Extensions|Primitives))',
  'System.(?:Resources.ResourceManager|Runtime|Runtime.(?:Extensions|Handles|InteropServices|InteropServices.RuntimeInformation|Numerics))',
  'System.(?:Runtime.Serialization.(?:Primitives|Formatters|Json|Xml)|Security.(?:Claims|Principal)|Text.(?:Encoding|Encoding.Extensions|RegularExpressions))',
  'System.(?:Security.Cryptography.(?:Algorithms|Csp|Encoding|Primitives|X509Certificates)|Threading|Threading.(?:Tasks|Thread|ThreadPool|Timer))',
  'System.(?:ValueTuple|Xml.(?:ReaderWriter|XDocument|XmlDocument|XmlSerializer|XPath(?:.(?:XDocument|XmlDocument))?))|Microsoft.Win32.Primitives',
);
const isInAspNet = anyOf(
  'Microsoft.AspNetCore(?:.(?:Antiforgery|Authorization(?:.Policy)?|Connections.Abstractions|CookiePolicy|Cors|Cryptography.(?:Internal|KeyDerivation)|Metadata|Routing(?:.Abstractions)?))?',
  'Microsoft.AspNetCore.Authentication(?:.(?:Abstractions|BearerToken|Cookies|Core|OAuth))?|Microsoft.AspNetCore.Components(?:.(?:Authorization|Forms|Web))?',
  'Microsoft.AspNetCore.DataProtection(?:.(?:Abstractions|Extensions))?|Microsoft.AspNetCore.Diagnostics(?:.(?:Abstractions|HealthChecks))?',
  'Microsoft.AspNetCore.Hosting(?:(?:.Server)?.Abstractions)?|Microsoft.AspNetCore.Http(?:.(?:Abstractions|Connections|Connections.Common|Extensions|Features))?',
  'Microsoft.AspNetCore.(?:Html.Abstractions|HttpOverrides|HttpsPolicy|Identity|Localization(?:.Routing)?|Razor|Razor.Runtime|Rewrite|Session|StaticFiles)',
  'Microsoft.AspNetCore.Mvc(?:.(?:Abstractions|ApiExplorer|Core|Cors|DataAnnotations|Formatters.(?:Json|Xml)|Localization|Razor|RazorPages|TagHelpers|ViewFeatures))?',
  'Microsoft.AspNetCore.(?:Response(?:Caching(?:.Abstractions)?|Compression)|Server.Kestrel(?:.(?:Core|Https|Transport.(?:Abstractions|NamedPipes|Quic|Sockets)))?)',
  'Microsoft.AspNetCore.(?:Server.(?:IIS|IISIntegration|HttpSys)|SignalR(?:.(?:Common|Core|Protocols.Json))?|WebSockets|WebUtilities)',
  'Microsoft.Extensions.Configuration(?:.(?:Abstractions|Binder|CommandLine|EnvironmentVariables|FileExtensions|Ini|Json|KeyPerFile|UserSecrets|Xml))?',
  'Microsoft.Extensions.(?:DependencyInjection|Diagnostics|Diagnostics.HealthChecks|Hosting|Localization|Logging)(?:.Abstractions)?',
  'Microsoft.Extensions.(?:Caching.(?:Abstractions|Memory)|Features|FileProviders.(?:Abstractions|Composite|Embedded|Physical)|FileSystemGlobbing|Http)',
  'Microsoft.Extensions.(?:Identity.(?:Core|Stores)|Logging.(?:Configuration|Console|Debug|EventLog|EventSource|TraceSource)|ObjectPool|Primitives|WebEncoders)',
  'Microsoft.Extensions.Options(?:.(?:ConfigurationExtensions|DataAnnotations))?|Microsoft.JSInterop|Microsoft.Net.Http.Headers',
  'System.(?:Diagnostics.EventLog|IO.Pipelines|Security.Cryptography.Xml|Threading.RateLimiting)',
);
const isInDesktop = anyOf(
  'System.(?:CodeDom|Configuration.ConfigurationManager|Diagnostics.(?:EventLog|PerformanceCounter)|DirectoryServices|IO.Packaging|Resources.Extensions)',
  'System.(?:Security.Cryptography.(?:Pkcs|ProtectedData|Xml)|Security.Permissions|Threading.AccessControl|Windows.Extensions)|Microsoft.Win32.SystemEvents',
);

const isInNetFramework = anyOf(
  'mscorlib|netstandard|System|Microsoft.(?:CSharp|VisualBasic)|Presentation(?:Core|Framework*|BuildTasks|UI)|WindowsBase|WindowsFormsIntegration',
  'UIAutomation*|ReachFramework|Accessibility|System.(?:Activities|AddIn|DirectoryServices|IdentityModel.Se|Workflow)*',
  'System.(?:Configuration(?:.Install)?|Core|Deployment|Design|Device|Drawing(?:.Design)?|Dynamic|EnterpriseServices|IdentityModel)',
  'System.(?:ComponentModel.(?:Composition(?:.Registration)?|DataAnnotations)|IO.(?:Compression.FileSystem|Log)|Management(?:.Instrumentation)?)',
  'System.Data(?:.(?:DataSetExtensions|Entity(?:.Design)?|Linq|OracleClient|Services(?:.Client|.Design)?|SqlXml))?',
  'System.(?:Messaging|Net|Net.Http.WebRequest|Numerics|Printing|Reflection.Context|Security|ServiceProcess|Speech|Transactions|Xaml)',
  'System.Runtime.(?:Caching|DurableInstancing|Remoting|Serialization(?:.Formatters.Soap)?)|System.Xml(?:.(?:Linq|Serialization))?',
  'System.ServiceModel(?:.(?:Activation|Activities|Channels|Discovery|Routing|Web))?',
  'System.Web(?:.(?:Abstractions|ApplicationServices|(?:DataVisualization|DynamicData|Entity|Extensions)*|Mobile|RegularExpressions|Routing|Services))?',
  'System.Windows(?:.(?:Controls.Ribbon|Forms(?:.DataVisualization*)?|Input.Manipulations|Presentation))?',
);

/** Whether a reference by name alone means one of the framework's. Others, such as System.Reactive, are installed apart. */
export function isFrameworkAssembly(name: string): boolean {
  return isInNetFramework(name) || isInStandard20(name);
}

/** Whether a shared framework has an assembly of this name, for when its reference assemblies are not at hand. */
export function isInPack(pack: string, framework: Framework, name: string): boolean {
  if (pack === 'Microsoft.AspNetCore.App') return isInAspNet(name);
  if (pack.startsWith('Microsoft.WindowsDesktop'))
    return isInDesktop(name) || (!pack.endsWith('WPF') && name.toLowerCase() === 'system.drawing.common');
  if (!/^(System|Microsoft)\./i.test(name)) return false;
  if (isInStandard20(name)) return true;
  if (isInStandard21(name)) return isAtLeast(framework, NET_STANDARD, 2, 1) || isAtLeast(framework, NET_CORE, 2, 1);
  return IN_CORE.some(([since, isAmong]) => isAtLeast(framework, NET_CORE, since) && isAmong(name));
}
