// Reads the installed SDK's props and targets, for which properties they can set and what decides each.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { importSource } from './dotnet.js';

const { parseXml } = await importSource('io/xml');
const { decodeText } = await importSource('io/decoding');

const OTHER_LANGUAGE = /fsharp|visualbasic|\.cpp|\.vb\./i;
/** A value that depends on the machine, the clock or the project's folder is not the same for every user. */
const VOLATILE =
  /\$\(OS\)|IsOS\w+|RuntimeInformation|Registry|DateTime|NewGuid|Environment\]|FileAbove|Exists\s*\([^)]*MSBuildProject(Directory|FullPath|ExtensionsPath)/i;

export class SdkFiles {
  /** By lower-case name: `{ name, inputs, isVolatile, isInProps }`. */
  properties = new Map();
  propertiesOfTargets = new Set();
  itemsOfTargets = new Set();
  itemsOfEvaluation = new Set();
  targets = new Set();
  #byName = new Map();
  #imported;

  /** `imported` are the files that the probes import. Those that these may import on some condition are added. */
  constructor(sdkFolder, imported) {
    for (const path of readdirSync(sdkFolder, { recursive: true, withFileTypes: true })) {
      if (!path.isFile() || !/\.(props|targets)$/i.test(path.name)) continue;
      const key = path.name.toLowerCase();
      this.#byName.set(key, [...(this.#byName.get(key) ?? []), join(path.parentPath, path.name)]);
    }
    this.#imported = imported;
    const queue = new Map([...imported].filter(existsSync).map((path) => [path, { path, conditions: [] }]));
    for (const { path, conditions } of queue.values()) {
      if (OTHER_LANGUAGE.test(basename(path))) continue;
      const root = parseXml(decodeText(readFileSync(path)));
      this.#readElements(root, conditions, /\.props$/i.test(path), queue);
    }
  }

  #readElements(parent, outer, isInProps, queue) {
    const earlierBranches = [];
    for (const element of parent.children ?? []) {
      const conditions = [...outer, ...earlierBranches, element.attributes.Condition ?? ''];
      if (element.name === 'When') earlierBranches.push(element.attributes.Condition);
      // A file may be imported through a property that names it.
      this.#addImport(element.name === 'Import' ? element.attributes.Project : element.text.trim(), conditions, queue);
      if (parent.name === 'PropertyGroup') this.#addProperty(element, conditions, isInProps);
      else if (element.name === 'Target') this.#addTarget(element);
      else if (parent.name === 'ItemGroup') this.#addItem(element);
      else this.#readElements(element, conditions, isInProps, queue);
    }
  }

  #addProperty({ name, text }, conditions, isInProps) {
    const key = name.toLowerCase();
    if (!this.properties.has(key)) this.properties.set(key, { name, inputs: new Set(), isVolatile: false, isInProps });
    const property = this.properties.get(key);
    const expressions = [text, ...conditions].join(' ');
    for (const [, input] of expressions.matchAll(/\$\(\s*([\w-]+)/g)) property.inputs.add(input.toLowerCase());
    property.inputs.delete(key);
    property.isVolatile ||= VOLATILE.test(expressions);
    property.isInProps ||= isInProps;
  }

  #addItem({ name, attributes }) {
    if (attributes.Include) this.itemsOfEvaluation.add(name.toLowerCase());
  }

  #addTarget(target) {
    this.targets.add(target.attributes.Name.toLowerCase());
    for (const step of target.children) {
      for (const { name, attributes } of step.children) {
        const property = step.name === 'PropertyGroup' ? name : attributes.PropertyName;
        const type = step.name === 'ItemGroup' ? attributes.Include && name : attributes.ItemName;
        if (property) this.propertiesOfTargets.add(property.toLowerCase());
        if (type) this.itemsOfTargets.add(type.toLowerCase());
      }
    }
  }

  #addImport(written, conditions, queue) {
    const name = /[^\\/)]+$/.exec(written)?.[0].toLowerCase();
    for (const path of /^sdk\.(props|targets)$/.test(name) ? [] : (this.#byName.get(name) ?? [])) {
      // A file is read again for each other set of conditions under which it can be imported.
      const key = `${path} ${[...new Set(conditions)].sort()}`;
      if (!this.#imported.has(path) && !queue.has(key)) queue.set(key, { path, conditions });
    }
  }
}
