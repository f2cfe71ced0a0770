// The properties, items, imports and targets that a project's own files hold, and whether evaluation settles each.
import { Unreadable } from '../../projects/io/unreadable.js';
import { descendants, type XmlElement } from '../../projects/io/xml.js';
import type { Evaluation } from '../../projects/msbuild/evaluation.js';
import { FileScope } from '../../projects/msbuild/file-scope.js';
import { keyOf, unlessMalformed } from '../../projects/msbuild/syntax.js';
import { FAILS } from '../../projects/msbuild/uncertainty.js';

export interface BuildElement {
  /** `other` is a task, an item definition, or anything else that only a build acts on. */
  readonly kind: 'property' | 'item' | 'import' | 'other';
  readonly element: XmlElement;
  /** The groups and the target around it, outermost first. */
  readonly ancestors: readonly XmlElement[];
  readonly scope: FileScope;
  /** False if the evaluated properties and items may not show its effect on a real build. */
  readonly isSettled: boolean;
}

const CONTAINERS = new Set(['PropertyGroup', 'ItemGroup', 'ImportGroup', 'Choose', 'When', 'Otherwise', 'Target']);
/** Their conditions see the final values of properties, which are the ones at hand. */
const DECIDED_LAST = new Set(['ItemGroup', 'ItemDefinitionGroup', 'Target']);

/** The root elements of the project file and its imports, apart from those of packages. */
export function buildFilesOf(evaluation: Evaluation): Map<string, XmlElement> {
  const files = new Map<string, XmlElement>();
  for (const path of [evaluation.path, ...evaluation.ownImports()]) {
    const root = evaluation.disk.xml(path);
    if (!(root instanceof Unreadable)) files.set(path, root);
  }
  return files;
}

/** Leaves out the items and targets that no build of the project includes. */
export function buildElementsOf(evaluation: Evaluation, mayDiffer: (condition: string) => boolean): BuildElement[] {
  const found: BuildElement[] = [];
  const failed = new Set(
    [...evaluation.record.failures, ...evaluation.record.unread].map(({ file, line }) => `${file}:${line}`),
  );
  const isOpen = ({ attributes: { Condition } }: XmlElement) => Condition !== undefined && mayDiffer(Condition);

  const visit = (element: XmlElement, ancestors: XmlElement[], scope: FileScope, isParentSettled: boolean): void => {
    const { name, attributes, children } = element;
    const kind = kindOf(element, ancestors.at(-1));
    const asksForItems = /[@%]\(/.test(attributes.Condition ?? '');
    const isDecidable = (kind === 'item' || DECIDED_LAST.has(name)) && !isOpen(element) && !asksForItems;
    if (isDecidable && unlessMalformed(() => scope.decide(element)) === FAILS) return;
    const isSettled =
      isParentSettled && name !== 'Target' && !isOpen(element) && !failed.has(`${scope.file}:${element.line}`);
    if (kind === 'other' && CONTAINERS.has(name) && (name !== 'Target' || children.length > 0)) {
      // Which branch is taken depends on the conditions of all.
      const isChoiceOpen = name === 'Choose' && children.some(isOpen);
      for (const child of children) visit(child, [...ancestors, element], scope, isSettled && !isChoiceOpen);
    } else {
      const isWhole = kind !== 'other' && !descendants(element).some(isOpen);
      found.push({ kind, element, ancestors, scope, isSettled: isSettled && isWhole });
    }
  };
  for (const [path, root] of buildFilesOf(evaluation)) {
    const scope = new FileScope(evaluation, path);
    // A root without attributes says nothing, so that an empty import changes nothing.
    const { xmlns: _, ...attributes } = root.attributes;
    if (Object.keys(attributes).length > 0)
      found.push({
        kind: 'other',
        element: { ...root, attributes, children: [] },
        ancestors: [],
        scope,
        isSettled: false,
      });
    for (const child of root.children) visit(child, [], scope, true);
  }
  return found;
}

/** Their names are given in lower case. */
export function propertiesReadBy(text: string): string[] {
  return [...text.matchAll(/\$\(\s*([\w-]+)/g)].map(([, name]) => keyOf(name));
}

/** With the properties that can be expanded replaced by their final values. */
export function expanded({ scope }: BuildElement, text: string): string {
  return (
    unlessMalformed(() => scope.expand(text)) ??
    text.replace(/\$\(([\w-]+)\)/g, (_, name: string) => scope.property(name))
  );
}

function kindOf({ name }: XmlElement, parent: XmlElement | undefined): BuildElement['kind'] {
  if (parent?.name === 'PropertyGroup') return 'property';
  if (parent?.name === 'ItemGroup') return 'item';
  return name === 'Import' ? 'import' : 'other';
}
