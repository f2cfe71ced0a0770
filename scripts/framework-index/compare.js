// Compares an assembly of the index with the DLL that it was made from, through the interface that both offer.
import { isDeepStrictEqual } from 'node:util';
import { splitArity } from '../../src/metadata/names.js';
import { isVisible } from './selection.js';

const TYPE_HEADER = [
  'name',
  'arity',
  'typeParameterNames',
  'accessibility',
  'kind',
  'isAbstract',
  'isSealed',
  'isEmbedded',
];
const TYPE_DETAILS = ['base', 'interfaces', 'attributeUsage', 'enumUnderlyingType'];
const MEMBER = [
  'name',
  'kind',
  'accessibility',
  'isStatic',
  'isExtension',
  'arity',
  'isPubliclyAssignable',
  'type',
  'constant',
];
const PARAMETER_SHAPE = ['isByReference', 'isOptional', 'isParams'];

export class Comparison {
  differences = [];
  typeCount = 0;
  memberCount = 0;

  constructor(attributeClasses) {
    this.attributeClasses = attributeClasses;
  }

  compareAssembly(dll, indexed) {
    this.#fields(dll.name, dll, indexed, ['name', 'version', 'friends', 'namespaces']);
    for (const namespace of dll.namespaces) this.#types(namespace, dll.typesIn(namespace), indexed.typesIn(namespace));
    for (const [namespace, forwarders] of dll.listForwarders()) {
      for (const { metadataName, assembly } of forwarders) {
        const { name, arity } = splitArity(metadataName);
        this.#same(`${dll.name} forwards ${namespace}.${name}`, assembly, indexed.forwardedTo(namespace, name, arity));
      }
    }
  }

  #types(container, expectedTypes, actualTypes) {
    this.#pairs(`types of ${container}`, expectedTypes, actualTypes, (expected, actual) => {
      const place = `${container}.${expected.name}`;
      this.#fields(place, expected, actual, TYPE_HEADER);
      if (!isVisible(expected)) return;
      this.typeCount++;
      this.#fields(place, expected, actual, TYPE_DETAILS);
      this.#types(place, expected.nestedTypes.filter(isVisible), actual.nestedTypes);
      this.#members(place, expected, actual);
    });
  }

  #members(container, expectedType, actualType) {
    const visibleNames = expectedType.memberNames.filter((name) => expectedType.membersNamed(name).some(isVisible));
    this.#same(`member names of ${container}`, visibleNames, actualType.memberNames);
    for (const name of expectedType.memberNames) {
      const place = `${container}.${name}`;
      const isKeptWhole = name === '.ctor' && this.attributeClasses.has(expectedType);
      const parameterFields = isKeptWhole ? ['name', 'type', ...PARAMETER_SHAPE] : PARAMETER_SHAPE;
      this.#pairs(
        place,
        expectedType.membersNamed(name).filter(isVisible),
        actualType.membersNamed(name),
        (expected, actual) => {
          this.memberCount++;
          this.#fields(place, expected, actual, MEMBER);
          this.#pairs(`parameters of ${place}`, expected.parameters, actual.parameters, (left, right) =>
            this.#fields(`a parameter of ${place}`, left, right, parameterFields),
          );
        },
      );
    }
  }

  #pairs(place, expected, actual, compare) {
    if (expected.length === actual.length) expected.forEach((item, i) => compare(item, actual[i]));
    else this.differences.push(`${place}: ${expected.length} in the DLL, ${actual.length} in the index`);
  }

  #fields(place, expected, actual, fields) {
    for (const field of fields) this.#same(`${place}, ${field}`, expected[field], actual[field]);
  }

  #same(place, expected, actual) {
    if (!Object.is(expected, actual) && !isDeepStrictEqual(expected, actual)) this.differences.push(place);
  }
}
