// The properties that Directory.Build.rsp adds to every command-line build below its folder.
import { dirname } from 'node:path';
import type { Disk } from '../io/disk.js';
import { resolvePath, withTrailingSlash } from '../io/paths.js';
import { GlobalProperties } from '../msbuild/global-properties.js';

const ARGUMENT = /(?:"[^"]*"?|[^\s"])+/g;
const PROPERTY_SWITCH = /^(?:--?|\/)p(?:roperty)?:(.*)/is;
const ASSIGNMENT = /(?:"[^"]*"?|[^;,"])+/g;

/** `folder` holds the solution or project that is built. */
export function responseFileProperties(disk: Disk, folder: string): GlobalProperties {
  const assignments: [name: string, value: string][] = [];
  const visited = new Set<string>();
  const read = (path: string | undefined): void => {
    if (path === undefined || visited.has(path)) return;
    visited.add(path);
    for (const argument of argumentsIn(disk, path)) {
      if (argument.startsWith('@')) read(disk.probe(resolvePath(folder, unquote(argument.slice(1)))));
      for (const assignment of PROPERTY_SWITCH.exec(argument)?.[1].match(ASSIGNMENT) ?? []) {
        const [name, ...value] = unquote(assignment).split('=');
        if (value.length > 0) assignments.push([name, value.join('=')]);
      }
    }
  };
  read(disk.findAbove(folder, 'Directory.Build.rsp'));
  return GlobalProperties.NONE.with(assignments);
}

function argumentsIn(disk: Disk, path: string): string[] {
  const text = disk.text(path);
  if (typeof text !== 'string') return [];
  const expand = (written: string, name: string) =>
    name.toLowerCase() === 'msbuildthisfiledirectory'
      ? withTrailingSlash(dirname(path))
      : (disk.variable(name) ?? written);
  return text
    .split(/[\r\n]+/)
    .filter((line) => !line.trimStart().startsWith('#'))
    .flatMap((line) => line.replace(/%(\w+)%/g, expand).match(ARGUMENT) ?? [])
    .map((argument) => (/^"[^"]*"$/.test(argument) ? unquote(argument) : argument));
}

function unquote(text: string): string {
  return text.replaceAll('"', '');
}
