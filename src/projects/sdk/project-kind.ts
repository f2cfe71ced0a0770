// What kind of project an evaluation has found: its style, and its framework.
import type { Evaluation } from '../msbuild/evaluation.js';
import { NET_CORE, parseFramework, type Framework } from '../versioning/frameworks.js';
import { versionParts } from '../versioning/versions.js';

export function isSdkStyle(evaluation: Evaluation): boolean {
  return evaluation.record.appliedParts.has('microsoft.net.sdk');
}

/** The outer evaluation of a project with several frameworks. */
export function isCrossTargeting(evaluation: Evaluation): boolean {
  return evaluation.get('TargetFramework') === '' && evaluation.get('TargetFrameworks') !== '';
}

/** From the properties, not the name: a project may give its own meaning to a name, or have none. */
export function frameworkOf(evaluation: Evaluation): Framework {
  const identifier = parseFramework(evaluation.get('TargetFrameworkIdentifier')).identifier;
  const version = versionParts(evaluation.get('TargetFrameworkVersion')) ?? [0];
  const hasPlatforms = identifier === NET_CORE && version[0] >= 5;
  return {
    identifier,
    version,
    platform: hasPlatforms ? evaluation.get('TargetPlatformIdentifier').toLowerCase() : '',
    platformVersion: (hasPlatforms && versionParts(evaluation.get('TargetPlatformVersion'))) || [],
  };
}
