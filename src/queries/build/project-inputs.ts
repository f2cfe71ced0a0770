// The files that a project takes into its build, wherever they lie: as items, through properties, or in its targets.
import { dirname, relative, sep } from 'node:path';
import { realPath } from '../../projects/io/file-system.js';
import { isBelow, resolvePath } from '../../projects/io/paths.js';
import { descendants } from '../../projects/io/xml.js';
import type { Evaluation } from '../../projects/msbuild/evaluation.js';
import { type Glob, hasWildcard, matchesAny, parseGlob } from '../../projects/msbuild/globs.js';
import type { Item } from '../../projects/msbuild/item.js';
import { keyOf, splitList, unescape } from '../../projects/msbuild/syntax.js';
import { type BuildElement, expanded } from './build-elements.js';

/**
 * - `source`: a Compile item.
 * - `build`: something else that can change what is compiled.
 * - `output`: it is embedded or copied, so those that reference the project get it too.
 * - `listed`: the project only lists or packs it.
 */
export type InputUse = 'source' | 'build' | 'output' | 'listed';

const NOT_FILES = /^(package(reference|version)|globalpackagereference|using|internalsvisibleto|folder|sourceroot)$/;
const DATA_ITEM = /^(none|content|embeddedresource|resource)$/;
const NOT_PATHS =
  /^(Condition|Label|Exclude|Remove|Update|Link|LinkBase|DependentUpon|PackagePath|Outputs|Destination\w+)$/i;
/** The path in a .resx entry that links to a file. */
const RESOURCE_LINK = /ResXFileRef[^>]*>\s*<value>\s*"?([^;<"]+)/g;

export class ProjectInputs {
  /** By path in lower case, since MSBuild's users spell paths in any case. */
  private readonly files = new Map<string, Set<InputUse>>();
  /** For the items and tasks that evaluation does not settle. */
  private readonly patterns: Glob[] = [];
  /** All wildcards, also those that find nothing because a submodule is not checked out. */
  private readonly searched: Glob[] = [];
  private readonly imports: ReadonlySet<string>;
  private readonly realFolder: string;

  constructor(
    private readonly evaluation: Evaluation,
    elements: readonly BuildElement[],
  ) {
    this.imports = new Set([evaluation.path, ...evaluation.ownImports()]);
    this.realFolder = realPath(evaluation.folder);
    const types = elements.flatMap(({ kind, element }) => (kind === 'item' ? keyOf(element.name) : []));
    for (const type of new Set(['compile', 'embeddedresource', 'none', ...types]))
      if (!NOT_FILES.test(type)) for (const item of evaluation.items(type)) this.addItem(type, item);
    for (const each of elements) this.addElement(each);
  }

  usesOf(path: string): InputUse[] {
    const folded = path.toLowerCase();
    const isMatched = !this.imports.has(path) && matchesAny(this.patterns, folded);
    return [...(this.files.get(folded) ?? []), ...(isMatched ? (['build'] as const) : [])];
  }

  /** Whether it takes anything from the folder, or would if the folder had the files. */
  takesFrom(folder: string): boolean {
    const folded = folder.toLowerCase();
    const overlaps = ({ foldedBase, wildcards }: Glob) =>
      isBelow(folded, foldedBase) || (wildcards.isRecursive && isBelow(foldedBase, folded));
    return (
      [...this.imports].some((path) => isBelow(folder, path)) ||
      [...this.files.keys()].some((path) => isBelow(folded, path)) ||
      [...this.patterns, ...this.searched].some(overlaps)
    );
  }

  private addItem(type: string, item: Item): void {
    const { folder, disk } = this.evaluation;
    const { fullPath, metadata } = item;
    const use = useOf(type, item);
    // What the SDK's own wildcard lists is left to the rule for any file in a project's folder.
    if (!(use === 'listed' && item.wasListed && isBelow(folder, fullPath))) this.addFile(fullPath, use);
    const target = this.linkTargetOf(fullPath);
    if (target !== undefined) this.addFile(target, use === 'source' ? 'build' : use);
    for (const [name, value] of metadata) if (!NOT_PATHS.test(name)) this.addNamed(value, folder, true);
    const resources = /\.resx$/i.test(fullPath) ? disk.text(fullPath) : undefined;
    if (typeof resources === 'string')
      for (const [, link] of resources.matchAll(RESOURCE_LINK))
        this.addFile(resolvePath(dirname(fullPath), link), 'output');
  }

  private addElement(each: BuildElement): void {
    const { kind, element, scope, isSettled } = each;
    const { folder } = this.evaluation;
    if (kind === 'property') {
      this.addNamed(
        isSettled ? this.evaluation.escapedProperty(element.name) : expanded(each, element.text),
        folder,
        false,
      );
    } else if (kind === 'import') {
      const project = expanded(each, element.attributes.Project ?? '');
      if (isSettled) this.addSearches(project, scope.folder);
      else this.addNamed(project, scope.folder, false);
    } else if (isSettled) {
      this.addSearches(expanded(each, element.attributes.Include ?? ''), folder);
    } else {
      const inputs = each.ancestors.flatMap(({ attributes }) => attributes.Inputs ?? []);
      for (const text of inputs) this.addNamed(expanded(each, text), folder, true);
      for (const { attributes, text } of [element, ...descendants(element)])
        for (const [name, value = ''] of [...Object.entries(attributes), ['', text]]) {
          if (NOT_PATHS.test(name)) continue;
          const paths = expanded(each, value);
          this.addNamed(name === 'Command' ? wordsOfCommand(paths) : paths, folder, true);
        }
    }
  }

  private addSearches(list: string, base: string): void {
    for (const part of splitList(list))
      this.searched.push(parseGlob(hasWildcard(part) ? part : `${dirname(resolvePath(base, unescape(part)))}/*`, base));
  }

  /** Any part of the list may be a path. A property is as likely to name a folder for output, so it takes none. */
  private addNamed(list: string, base: string, takesFolders: boolean): void {
    const { folder, disk } = this.evaluation;
    for (const part of splitList(list)) {
      if (/[@%]\(/.test(part)) continue;
      if (hasWildcard(part)) {
        const glob = parseGlob(part, base);
        // A property that only a build sets is empty here, which turns `$(Folder)/**` into the whole disk.
        if (takesFolders && dirname(glob.base) !== glob.base) this.patterns.push(glob);
        continue;
      }
      const path = resolvePath(base, unescape(part));
      if (this.imports.has(path) || (/\.cs$/i.test(path) && isBelow(folder, path))) continue;
      this.addFile(path, 'build');
      // A task that builds another project takes in that project's files.
      const named = /\.\w*proj$/i.test(path) ? dirname(path) : path;
      const isElsewhere = !isBelow(named, folder + sep) && !isBelow(folder, named);
      if (takesFolders && isElsewhere && disk.list(named)) this.patterns.push(parseGlob('**', named));
    }
  }

  private addFile(path: string, use: InputUse): void {
    const folded = path.toLowerCase();
    this.files.set(folded, (this.files.get(folded) ?? new Set<InputUse>()).add(use));
  }

  /** Git reports a change under the path that a symbolic link leads to. Links above the project are kept. */
  private linkTargetOf(path: string): string | undefined {
    const target = resolvePath(this.evaluation.folder, relative(this.realFolder, realPath(path)));
    return target === path ? undefined : target;
  }
}

/** Whether the item lands beside the assembly, and so beside those of the projects that reference it. */
export function isCopied(item: Item): boolean {
  return ['CopyToOutputDirectory', 'CopyToPublishDirectory'].some((name) => !/^(never)?$/i.test(item.get(name)));
}

function useOf(type: string, item: Item): InputUse {
  if (type === 'compile') return 'source';
  if (!DATA_ITEM.test(type) || /\.(tt|ttinclude|razor|cshtml|resx)$/i.test(item.fullPath)) return 'build';
  return type !== 'none' || isCopied(item) ? 'output' : 'listed';
}

/** Joined by semicolons, as in an MSBuild list. */
function wordsOfCommand(command: string): string {
  return (command.match(/"[^"]*"|[^\s"=]+/g) ?? []).map((word) => word.replaceAll('"', '')).join(';');
}
