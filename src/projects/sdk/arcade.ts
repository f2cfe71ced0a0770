// The part of the Arcade SDK that decides what gets compiled, for repositories where it is not restored.
import { dirname, join } from 'node:path';
import type { ProjectEvaluation } from '../msbuild/project-evaluation.js';
import { escape } from '../msbuild/syntax.js';
import { versionParts } from '../versioning/versions.js';
import { ARCADE_ITEMS } from './default-items.js';

export function applyArcadeProps(evaluation: ProjectEvaluation, version: string): void {
  const marker = evaluation.disk.findAbove(evaluation.folder, 'global.json');
  const repository = marker ? dirname(marker) : evaluation.disk.root;
  // Arcade is versioned with the .NET that it builds. Even versions of .NET have long-term support.
  const current = versionParts(version)?.[0] ?? 10;
  const minimum = current - (current % 2 === 0 ? 2 : 1);
  evaluation.setDefaults({
    Configuration: 'Debug',
    RepoRoot: `${escape(repository)}/`,
    RepositoryEngineeringDir: '$(RepoRoot)eng/',
    ArtifactsDir: '$(RepoRoot)artifacts/',
    ArtifactsBinDir: '$(ArtifactsDir)bin/',
    ArtifactsObjDir: '$(ArtifactsDir)obj/',
    BaseOutputPath: '$(ArtifactsBinDir)$(MSBuildProjectName)/',
    BaseIntermediateOutputPath: '$(ArtifactsObjDir)$(MSBuildProjectName)/',
    NetCurrent: `net${current}.0`,
    NetToolCurrent: `net${current}.0`,
    NetPrevious: `net${current - 1}.0`,
    NetMinimum: `net${minimum}.0`,
    NetToolMinimum: `net${minimum}.0`,
    NetFrameworkCurrent: 'net481',
    NetFrameworkMinimum: 'net462',
    NetFrameworkToolCurrent: 'net472',
    LangVersion: 'latest',
  });
  evaluation.importIfPresent(join(repository, 'eng', 'Versions.props'));
  if (/\.(Unit|Integration)?Tests$/.test(evaluation.get('MSBuildProjectName')))
    evaluation.setDefaults({ IsUnitTestProject: 'true' });
  if (evaluation.is('IsUnitTestProject', 'true')) evaluation.setDefaults({ IsTestProject: 'true' });
  evaluation.addItems(ARCADE_ITEMS);
}
