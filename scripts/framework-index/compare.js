// Compares an assembly of the index with the DLL that it was made from, through the interface that both offer.
import { splitArity } from '../../src/metadata/names.js';
import { isVisible, visibleExtensionContainers } from './selection.js';

const words = (text) => text.trim().split(/\s+/);

/** What the index keeps even of an inaccessible type. */
export const TYPE_HEADER = words(`
  name arity typeParameterNames typeParameters accessibility kind base interfaces isAbstract isSealed isEmbedded
  isRefStruct isInterpolatedStringHandler isTaskLike hasRequiredMembers isComImport`);
export const TYPE_DETAILS = words(`
  attributeUsage enumUnderlyingType inlineArrayElement collectionBuilder coClass obsolete explicitImplementations`);
export const EXTENSION_BLOCK = words('metadataName typeParameters receiver');
export const MEMBER = words(`
  name metadataName kind accessibility isStatic isExtension arity isVirtual isAbstract isOverride isSealed isReadOnly
  isRequired setsRequiredMembers isVararg isPubliclyAssignable getter setter isInitOnly overloadPriority obsolete
  typeParameters type refKind constant parameters`);

export class Comparison {
  differences = [];
  typeCount = 0;
  memberCount = 0;

  compareAssembly(dll, indexed) {
    this.#fields(dll.name, dll, indexed, ['name', 'version', 'friends', 'namespaces']);
    for (const namespace of dll.namespaces) this.#types(namespace, dll.typesIn(namespace), indexed.typesIn(namespace));
    for (const [namespace, forwarders] of dll.listForwarders()) {
      for (const { metadataName, assembly } of forwarders) {
        const { name, arity } = splitArity(metadataName);
        this.#same(`${dll.name} forwards ${namespace}.${name}`, assembly, indexed.forwardedTo(namespace, name, arity));
      }
    }
    this.#extensions(dll, indexed);
  }

  #extensions(dll, indexed) {
    const names = dll.extensionNames.filter((name) => visibleExtensionContainers(dll, name).length > 0);
    this.#same(`extension names of ${dll.name}`, names, indexed.extensionNames);
    const fullNames = (containers) => containers.map(({ namespace, type }) => `${namespace}.${type.name}`);
    for (const name of names) {
      const expected = fullNames(visibleExtensionContainers(dll, name));
      this.#same(`containers of ${name} in ${dll.name}`, expected, fullNames(indexed.extensionContainers(name)));
    }
  }

  #types(container, expectedTypes, actualTypes) {
    this.#pairs(`types of ${container}`, expectedTypes, actualTypes, (expected, actual) => {
      const place = `${container}.${expected.name}`;
      this.#fields(place, expected, actual, TYPE_HEADER);
      this.#types(place, expected.nestedTypes, actual.nestedTypes);
      if (!isVisible(expected)) return;
      this.typeCount++;
      this.#fields(place, expected, actual, TYPE_DETAILS);
      this.#pairs(`extension blocks of ${place}`, expected.extensionBlocks, actual.extensionBlocks, (left, right) => {
        this.#fields(`an extension block of ${place}`, left, right, EXTENSION_BLOCK);
        this.#members(`an extension member of ${place}`, left.members, right.members);
      });
      const visibleNames = expected.memberNames.filter((name) => expected.membersNamed(name).some(isVisible));
      this.#same(`member names of ${place}`, visibleNames, actual.memberNames);
      for (const name of expected.memberNames)
        this.#members(`${place}.${name}`, expected.membersNamed(name), actual.membersNamed(name));
    });
  }

  #members(place, expectedMembers, actualMembers) {
    this.#pairs(place, expectedMembers.filter(isVisible), actualMembers, (expected, actual) => {
      this.memberCount++;
      this.#fields(place, expected, actual, MEMBER);
    });
  }

  #pairs(place, expected, actual, compare) {
    if (expected.length === actual.length) expected.forEach((item, i) => compare(item, actual[i]));
    else this.differences.push(`${place}: ${expected.length} in the DLL, ${actual.length} in the index`);
  }

  #fields(place, expected, actual, fields) {
    for (const field of fields)
      if (!isSame(expected[field], actual[field])) this.differences.push(`${place}, ${field}`);
  }

  #same(place, expected, actual) {
    if (!isSame(expected, actual)) this.differences.push(place);
  }
}

/** For plain data. Node's `isDeepStrictEqual` would take most of the time. */
function isSame(expected, actual) {
  if (Object.is(expected, actual)) return true;
  if (typeof expected !== 'object' || typeof actual !== 'object' || expected === null || actual === null) return false;
  if (Array.isArray(expected))
    return expected.length === actual.length && expected.every((item, i) => isSame(item, actual[i]));
  for (const key in expected) if (!isSame(expected[key], actual[key])) return false;
  for (const key in actual) if (!(key in expected)) return false;
  return true;
}
