// Sources derived in place of generated ones, files that a build left, and the gaps for the rest.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { empty, Fixture, items, load, project, properties, reference } from './fixture.js';

const oneLine = (text) => text.replace(/\s+/g, ' ').trim();

test('global usings come from the SDK and from Using items', () => {
  const usings =
    '<Using Remove="System.IO" /><Using Include="System.Math" Static="true" /><Using Include="System.Uri" Alias="Link" />';
  const body = properties('<ImplicitUsings>enable</ImplicitUsings>') + items(usings);
  const text = load({ 'App.csproj': project(body, 'net10.0', 'Microsoft.NET.Sdk.Worker') }).derived('global usings');
  for (const part of [
    'global::System.Linq;',
    'global::Microsoft.Extensions.Hosting;',
    'static global::System.Math;',
    'Link = global::System.Uri;',
  ])
    assert.match(text, `global using ${part}`);
  assert.not.match(text, 'System.IO');
});

test('assembly attributes are written unless the project turns them off', () => {
  const body = items(
    '<InternalsVisibleTo Include="$(AssemblyName).Tests" /><AssemblyAttribute Include="Note" _Parameter1="say &quot;hi&quot;" />',
  );
  const attributes = (setting) => {
    const { derived } = load({ 'App.csproj': project(body + properties(setting)) });
    return derived('assembly info') + derived('assembly attributes');
  };
  for (const part of ['InternalsVisibleToAttribute(@"App.Tests")', 'Note(@"say ""hi""")', 'AssemblyTitleAttribute'])
    assert.match(attributes(''), part);
  assert.not.match(
    attributes('<GenerateAssemblyTitleAttribute>false</GenerateAssemblyTitleAttribute>'),
    'AssemblyTitleAttribute',
  );
  assert.match(attributes('<GenerateAssemblyInfo>false</GenerateAssemblyInfo>'), /^.*TargetFrameworkAttribute.*\n$/);
});

test('a .resx has a class only if the build makes one', () => {
  const resx = '<root><data name="Not found"><value>x</value></data></root>';
  const body = items(
    '<EmbeddedResource Update="Texts/Errors.resx" StronglyTypedLanguage="CSharp" /><EmbeddedResource Update="Hints.resx" Generator="ResXFileCodeGenerator" />',
  );
  const text = oneLine(
    load({ 'App.csproj': project(body), 'Texts/Errors.resx': resx, 'Hints.resx': resx }).derived('resource class'),
  );
  assert.match(text, /^namespace @App\.@Texts \{ internal class @Errors \{.* internal static string @Not_found /);
  assert.not.match(text, 'Hints');
});

test('a Razor component has its namespace, base, type parameters, services and code', () => {
  const solution = load({
    'App.csproj': project('', 'net10.0', 'Microsoft.NET.Sdk.Razor'),
    'Pages/_Imports.razor': '@namespace Shop.UI\n@using Shop.Model\n@inherits PageBase',
    'Pages/my-area/Grid.razor': `@typeparam TRow where TRow : class\r\n@inject ILog Log\n@* @inject IOld Old *@<p>it's</p>\n@code { enum Mode { A } string s = "}"; }<p>{</p>`,
    'Mixed.razor': '@code { RenderFragment f = @<p>x</p>;\n private record Row(int A); }',
    'Views/Home/Index.cshtml': '<p />',
  });
  const text = oneLine(solution.derived('component'));
  assert.match(text, 'namespace @Shop.@UI.@my_area {');
  assert.match(
    text,
    'using Shop.Model; public partial class @Grid<TRow> : PageBase where TRow : class { private ILog Log { get; set; } enum Mode { A } string s = "}"; } }',
  );
  assert.match(text, /class @Mixed : global::Microsoft\.AspNetCore\.Components\.ComponentBase \{ public class Row /);
  assert.equal(
    solution.unit().gaps.map((gap) => [gap.supplies, gap.typeNames]),
    [
      ['members', ['Mixed']],
      ['members', ['Grid']],
    ],
  );
  assert.match(solution.derived('view'), 'class @Views_Home_Index');
});

test('a XAML class has its base and a field for each name outside templates', () => {
  const solution = load({
    'App.csproj': project(properties('<UseWPF>true</UseWPF>'), 'net8.0-windows'),
    'Main.xaml': `<Window x:Class="Shop.Main" xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation"
      xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml" xmlns:own="clr-namespace:Shop.Parts">
      <Button Name="Ok" /><own:Dial x:Name="Speed" /><DataTemplate><Button x:Name="Inner" /></DataTemplate></Window>`,
  });
  const text = oneLine(solution.derived('XAML class'));
  assert.match(
    text,
    'public partial class @Main : global::System.Windows.@Window, global::System.Windows.Markup.IComponentConnector { internal global::System.Windows.Controls.@Button @Ok; internal global::Shop.Parts.@Dial @Speed;',
  );
  assert.not.match(text, 'Inner');
  assert.equal(
    [solution.causes(), solution.unit().embeddedFrameworks[1].pack],
    [[], 'Microsoft.WindowsDesktop.App.WPF'],
  );
});

test('an Aspire host has a class for each project, which it does not compile against', () => {
  const solution = load({
    'App/App.csproj': project(reference('Shop.Api'), 'net10.0', 'Aspire.AppHost.Sdk/13.0.0'),
    'Shop.Api/Shop.Api.csproj': project(),
  });
  assert.match(solution.derived('Aspire projects'), 'public class @Shop_Api');
  assert.equal(solution.references(), []);
});

test('a .proto file gives its types, with a gap for their members, or the code that a build has left', () => {
  const fixture = new Fixture({
    'App.csproj': project(items('<Protobuf Include="api/shop_cart.proto" />')),
    'api/shop_cart.proto':
      'package shop.cart_v1;\nmessage Line { enum Inner { A = 0; } }\nenum PayState { PAY_STATE_NOT_YET = 0; }',
  });
  const solution = fixture.load();
  assert.match(
    oneLine(solution.derived('protocol types')),
    /^namespace @Shop\.@CartV1 .* class @Line \{ \} public enum @PayState \{ @NotYet = 0 \} \}$/,
  );
  assert.equal(
    solution.unit().gaps.map((gap) => gap.typeNames),
    [['ShopCartReflection', 'Line', 'PayState']],
  );
  fixture.write(empty('obj/Debug/net10.0/api/ShopCart.cs'));
  const built = fixture.load();
  assert.equal(built.unit().generatedFiles, [fixture.path('obj/Debug/net10.0/api/ShopCart.cs')]);
  assert.is(built.derived('protocol types'), '');
});

test('a target that generates code gives a gap, until a build has left its output', () => {
  const steps = `<Exec Command="make" />${items('<Compile Include="$(IntermediateOutputPath)Made.cs" />')}`;
  const fixture = new Fixture({
    'App.csproj': project(
      `<Target Name="Make" BeforeTargets="CoreCompile">${steps}</Target><Target Name="Unused">${steps}</Target>`,
    ),
  });
  assert.equal(fixture.load().causes(), ['code: the build target Make in App.csproj adds code']);
  const outputs = ['obj/Debug/net10.0/Made.cs', 'obj/Debug/net10.0/generated/Acme/Acme.Generator/More.g.cs'];
  fixture.write(empty(...outputs, 'obj/Debug/net10.0/App.AssemblyInfo.cs'));
  const { gaps, files, generatedFiles } = fixture.load().unit();
  assert.equal([gaps, files, generatedFiles], [[], [], outputs.map((path) => fixture.path(path))]);
});

test('the SDK writes each assembly attribute on its own condition', () => {
  const written = (settings, { framework, sdk, more = '' } = {}) => {
    const body =
      properties(
        Object.entries(settings)
          .map(([name, value]) => `<${name}>${value}</${name}>`)
          .join(''),
      ) + more;
    const text = load({ 'App.csproj': project(body, framework, sdk) }).derived('assembly info');
    return Array.from(text.matchAll(/\.(?:Assembly)?(\w+?)(?:Attribute)?\(/g), (match) => match[1]);
  };
  const usual = [
    'TargetFramework',
    'Company',
    'Configuration',
    'Product',
    'Title',
    'Version',
    'FileVersion',
    'InformationalVersion',
  ];
  const added = (...args) => written(...args).filter((name) => !usual.includes(name));
  assert.equal(written({}), usual);
  assert.equal(written({ GenerateAssemblyInfo: false }), ['TargetFramework']);
  assert.equal(written({ GenerateAssemblyInfo: false }, { framework: 'net35' }), []);
  assert.equal(added({ Trademark: 'x', NeutralLanguage: 'en' }), ['Trademark', 'NeutralResourcesLanguage']);
  assert.equal(added({ NeutralLanguage: 'en', GenerateNeutralResourcesLanguageAttribute: false }), []);
  assert.equal(added({ EnablePreviewFeatures: true, DisableRuntimeMarshalling: true }), [
    'RequiresPreviewFeatures',
    'DisableRuntimeMarshalling',
  ]);
  assert.equal(added({ EnablePreviewFeatures: true, DisableRuntimeMarshalling: true }, { framework: 'net6.0' }), []);
  assert.equal(added({}, { framework: 'net8.0-windows' }), ['TargetPlatform']);
  assert.equal(added({ UserSecretsId: 'x' }), []);
  assert.equal(added({ UserSecretsId: 'x' }, { sdk: 'Microsoft.NET.Sdk.Web' }), ['UserSecretsId']);
  assert.equal(added({}, { more: items('<AssemblyAttribute Include="System.CLSCompliant" _Parameter1="true" />') }), [
    'CLSCompliant',
  ]);
  const removal = items('<AssemblyAttribute Remove="System.Reflection.AssemblyTitleAttribute" />');
  assert.equal(
    written({}, { more: `<Target Name="Drop" AfterTargets="GetAssemblyAttributes">${removal}</Target>` }),
    [],
  );
  assert.equal(written({}, { more: items('<PackageReference Include="Versioner" Version="1.0.0" />') }), []);
});

test('a .NET 10 project with components gets ValidatableTypeAttribute', () => {
  const derived = (file, body = '', framework = 'net10.0') =>
    load({ 'App.csproj': project(properties(body), framework, 'Microsoft.NET.Sdk.Razor'), [file]: '' }).derived(
      'validation',
    );
  const setting = (name, value) => `<${name}>${value}</${name}>`;
  assert.match(derived('Home.razor'), /^global using [^]*class ValidatableTypeAttribute/);
  assert.match(derived('Home.razor', setting('IncludeEmbeddedValidationGlobalUsing', false)), /^namespace/);
  assert.match(derived('Home.cshtml', setting('GenerateEmbeddedValidatableTypeAttribute', true)), 'ValidatableType');
  assert.equal([derived('Home.cshtml'), derived('Home.razor', '', 'net9.0')], ['', '']);
});

test('a target changes the global usings only before the SDK has written them', () => {
  const adding = (name, hook) => `<Target Name="Add${name}" ${hook}>${items(`<Using Include="${name}" />`)}</Target>`;
  const body = adding('Early', 'BeforeTargets="GenerateGlobalUsings"') + adding('Late', 'BeforeTargets="CoreCompile"');
  assert.is(load({ 'App.csproj': project(body) }).derived('global usings'), 'global using global::Early;\n');
});

test.run();
