// Projects that have no file, and stand for a folder of sources.
import { escape } from '../msbuild/syntax.js';
import { DEFAULT_FRAMEWORK } from '../versioning/frameworks.js';

/** A project without a file takes nothing from the folders above it, and the SDK writes nothing into it. */
export function impliedProject(properties: Readonly<Record<string, string>>, items: readonly string[] = []): string {
  const stated = Object.entries(properties).map(([name, value]) => `<${name}>${value}</${name}>`);
  return `<Project>
  <PropertyGroup>
    <ImportDirectoryBuildProps>false</ImportDirectoryBuildProps>
    <ImportDirectoryBuildTargets>false</ImportDirectoryBuildTargets>
    <ImportDirectoryPackagesProps>false</ImportDirectoryPackagesProps>
    <GenerateAssemblyInfo>false</GenerateAssemblyInfo>
    <GenerateTargetFrameworkAttribute>false</GenerateTargetFrameworkAttribute>
    ${stated.join('')}
  </PropertyGroup>
  <ItemGroup>${items.join('')}</ItemGroup>
  <Import Project="Sdk.props" Sdk="Microsoft.NET.Sdk" />
  <Import Project="Sdk.targets" Sdk="Microsoft.NET.Sdk" />
</Project>`;
}

/**
 * All sources of a folder, but for those of its file-based apps. Files beside apps are mostly written for them, so
 * they get the same implicit usings.
 */
export function looseProject(sourcesOfApps: readonly string[]): string {
  const excludes = escapeXml(sourcesOfApps.map(escape).join(';'));
  return impliedProject({
    TargetFramework: DEFAULT_FRAMEWORK,
    ...(excludes !== '' && { DefaultItemExcludes: excludes, ImplicitUsings: 'enable' }),
  });
}

export function escapeXml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
