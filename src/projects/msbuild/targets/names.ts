// The properties and item types that the elements of a target read and write, as `$name` and `@type` in lower case.
import { memoizeByObject } from '../../caching/memo.js';
import { descendants, type XmlElement } from '../../io/xml.js';

interface Assignment {
  readonly name: string;
  readonly reads: readonly string[];
}

/** These change no file that the compiler could read. */
const HARMLESS_TASK =
  /^(Message|Warning|Error|MakeDir|CallTarget|CreateProperty|CreateItem|OnError|(Property|Item)Group)$/i;
const READ = /\$\(\s*([\w-]+)|@\(\s*((?:\w|-(?!>))+)|%\(\s*([\w-]+)\s*\./g;

export const propertyName = (name: string): string => `$${name.toLowerCase()}`;
export const itemName = (type: string): string => `@${type.toLowerCase()}`;

export const assignmentsOf = memoizeByObject((target: XmlElement): readonly Assignment[] =>
  target.children.flatMap((step) => {
    const around = [
      ...readsIn(target.attributes.Condition ?? ''),
      ...readsIn(Object.values(step.attributes).join(' ')),
    ];
    if (step.name === 'WriteLinesToFile' && /\.cs\b|compile/i.test(JSON.stringify(target.children)))
      return { name: itemName('Compile'), reads: around };
    return step.children.map((element) => ({
      name: nameWrittenBy(element, step),
      reads: [...around, ...readsIn(expressionsOf(element))],
    }));
  }),
);

/** `step` is a property group, an item group or a task, whose children are then its outputs. */
export function nameWrittenBy(
  { name, attributes: { PropertyName, ItemName = '' } }: XmlElement,
  step: XmlElement,
): string {
  if (step.name === 'PropertyGroup') return propertyName(name);
  if (step.name === 'ItemGroup') return itemName(name);
  return PropertyName ? propertyName(PropertyName) : itemName(ItemName);
}

export function readsIn(text: string): string[] {
  return Array.from(text.matchAll(READ), ([, property, list, batched]) =>
    property ? propertyName(property) : itemName(list ?? batched),
  );
}

/** All the texts of an element and of those inside it. */
export const expressionsOf = memoizeByObject((element: XmlElement): string =>
  [element, ...descendants(element)].flatMap(({ attributes, text }) => [...Object.values(attributes), text]).join('\n'),
);

export function mayWriteFiles(step: XmlElement): boolean {
  return !HARMLESS_TASK.test(step.name);
}

/** `seeds`, and all names from which these targets compute them. */
export function namesNeededFor(seeds: readonly string[], targets: readonly XmlElement[]): Set<string> {
  const reads = new Map<string, string[]>();
  for (const target of targets)
    for (const assignment of assignmentsOf(target))
      reads.set(assignment.name, [...(reads.get(assignment.name) ?? []), ...assignment.reads]);
  const needed = new Set(seeds);
  for (const name of needed) reads.get(name)?.forEach((other) => needed.add(other));
  return needed;
}
