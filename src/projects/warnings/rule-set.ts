// Reads the severities in a .ruleset file and in those that it includes.
import { dirname } from 'node:path';
import type { Disk } from '../io/disk.js';
import { resolvePath } from '../io/paths.js';
import { Unreadable } from '../io/unreadable.js';
import type { ConfiguredSeverity } from '../model.js';
import { isAnalyzerCode } from './config-file.js';

/** From the least strict to the strictest. */
const ACTIONS = ['None', 'Hidden', 'Info', 'Warning', 'Error'];

/** By code, as it is written. */
export function readRuleSet(disk: Disk, path: string): Record<string, ConfiguredSeverity> {
  const severityOf = (action: string) => (action === 'Error' ? 'error' : action === 'Warning' ? 'warning' : 'none');
  const actions = actionsIn(disk, path, new Set());
  return Object.fromEntries([...actions].map(([code, action]) => [code, severityOf(action)]));
}

/** Among included files the strictest action wins; the file's own rules overrule them all. */
function actionsIn(disk: Disk, path: string, visited: Set<string>): Map<string, string> {
  const actions = new Map<string, string>();
  const root = visited.has(path) ? undefined : disk.xml(disk.probe(path) ?? path);
  visited.add(path);
  if (root === undefined || root instanceof Unreadable) return actions;
  for (const { name, attributes } of root.children) {
    if (name !== 'Include' || !attributes.Path || attributes.Action === 'None') continue;
    for (const [code, stated] of actionsIn(disk, resolvePath(dirname(path), attributes.Path), visited)) {
      const action = stated !== 'None' && ACTIONS.includes(attributes.Action ?? '') ? attributes.Action! : stated;
      if (ACTIONS.indexOf(action) > ACTIONS.indexOf(actions.get(code) ?? '')) actions.set(code, action);
    }
  }
  for (const { attributes } of root.children.flatMap(({ name, children }) => (name === 'Rules' ? children : []))) {
    const { Id: code, Action: action = '' } = attributes;
    if (code && ACTIONS.includes(action) && !isAnalyzerCode(code)) actions.set(code, action);
  }
  return actions;
}
