// Projects that have no file, and stand for a folder of sources.

/** A project without a file takes nothing from the folders above it, and the SDK writes nothing into it. */
export function impliedProject(properties: Readonly<Record<string, string>>, items: readonly string[] = []): string {
  const stated = Object.entries(properties).map(([name, value]) => `<${name}>${value}</${name}>`);
  return `<Project>
  <PropertyGroup>
    <ImportDirectoryBuildProps>false</ImportDirectoryBuildProps>
    <ImportDirectoryBuildTargets>false</ImportDirectoryBuildTargets>
    <ImportDirectoryPackagesProps>false</ImportDirectoryPackagesProps>
    <GenerateAssemblyInfo>false</GenerateAssemblyInfo>
    ${stated.join('')}
  </PropertyGroup>
  <ItemGroup>${items.join('')}</ItemGroup>
  <Import Project="Sdk.props" Sdk="Microsoft.NET.Sdk" />
  <Import Project="Sdk.targets" Sdk="Microsoft.NET.Sdk" />
</Project>`;
}
