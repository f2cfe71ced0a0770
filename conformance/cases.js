// Writes small cases as net10.0 projects that both the oracle and sharpwatch read.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * @typedef {object} CaseProject
 * @property {string} name Also the assembly's name.
 * @property {Record<string, string>} files
 * @property {{ project: string, aliases: string[] }[]} [references]
 * @property {Record<string, string>} [properties] Those that oracle/Cases.cs reads.
 */

/** @param {{ name: string, projects: CaseProject[] }[]} cases */
export function writeCases(cases, folder) {
  for (const testCase of cases)
    for (const project of testCase.projects) {
      const directory = join(folder, folderOf(testCase, project));
      mkdirSync(directory, { recursive: true });
      writeFileSync(join(directory, `${project.name}.csproj`), projectFile(project));
      for (const [name, text] of Object.entries(project.files)) writeFileSync(join(directory, name), text);
    }
}

export function folderOf(testCase, project) {
  return testCase.projects.length === 1 ? testCase.name : `${testCase.name}/${project.name}`;
}

function projectFile({ references = [], properties = {} }) {
  const all = {
    TargetFramework: 'net10.0',
    AllowUnsafeBlocks: true,
    DisableTransitiveProjectReferences: true,
    ...properties,
  };
  return [
    '<Project Sdk="Microsoft.NET.Sdk">',
    '  <PropertyGroup>',
    ...Object.entries(all).map(([name, value]) => `    <${name}>${value}</${name}>`),
    '  </PropertyGroup>',
    '  <ItemGroup>',
    ...references.map(({ project, aliases }) => {
      const metadata = aliases.length > 0 ? ` Aliases="${aliases.join(',')}"` : '';
      return `    <ProjectReference Include="../${project}/${project}.csproj"${metadata} />`;
    }),
    '  </ItemGroup>',
    '</Project>',
    '',
  ].join('\n');
}
