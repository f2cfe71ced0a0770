// Encodes frameworks in the layout of src/metadata/embedded/format.ts.
import {
  ABSENT,
  ACCESSIBILITIES,
  ARITY_SHIFT,
  encodeConstant,
  KIND_SHIFT,
  MAGIC,
  MEMBER_KINDS,
  MemberFlag,
  ParameterFlag,
  SignatureTag,
  TYPE_KINDS,
  TypeFlag,
  WORD_SIZE,
} from '../../src/metadata/embedded/format.js';
import { compareVersions } from '../../src/metadata/embedded/frameworks.js';
import { joinArity } from '../../src/metadata/names.js';
import { findAttributeClasses, isVisible } from './selection.js';

const HEADER_WORDS = 2;

/** Each method stores its argument unless an equal one is there already, and gives the offset. */
export class IndexWriter {
  #bytes = Buffer.alloc(2 ** (8 * WORD_SIZE));
  #length = MAGIC.length + HEADER_WORDS * WORD_SIZE;
  #strings = new Map();
  #records = new Map();
  #frameworks = [];
  #attributeClasses = new Set();

  addFramework({ pack, version, assemblies, facades }) {
    this.#attributeClasses = findAttributeClasses([...assemblies, ...facades]);
    const lists = [assemblies, facades].map((list) => this.#list(list.map((assembly) => this.#assembly(assembly))));
    this.#frameworks.push({ version, record: this.#record([this.#string(pack), this.#string(version), ...lists]) });
  }

  /** Gives the file's bytes. */
  finish() {
    const ascending = this.#frameworks.toSorted((left, right) => compareVersions(left.version, right.version));
    const frameworks = this.#list(ascending.map(({ record }) => record));
    this.#bytes.write(MAGIC);
    this.#writeWords(MAGIC.length, [this.#length, frameworks]);
    return this.#bytes.subarray(0, this.#length);
  }

  #assembly(assembly) {
    const forwarders = [...assembly.listForwarders()].map(([namespace, list]) => [
      namespace,
      this.#entries(list.map((forwarder) => [forwarder.metadataName, this.#string(forwarder.assembly)])),
    ]);
    return this.#record([
      this.#string(assembly.name),
      this.#list(assembly.version),
      this.#stringList(assembly.friends),
      this.#entries(assembly.namespaces.map((namespace) => [namespace, this.#types(assembly.typesIn(namespace))])),
      this.#entries(forwarders),
    ]);
  }

  #types(types) {
    return this.#list(types.map((type) => this.#type(type)));
  }

  /** An internal type is kept, without its contents, so that a use of it is "inaccessible" rather than "not found". */
  #type(type) {
    const flags =
      commonFlags(type, TYPE_KINDS) |
      (type.isAbstract ? TypeFlag.Abstract : 0) |
      (type.isSealed ? TypeFlag.Sealed : 0) |
      (type.isEmbedded ? TypeFlag.Embedded : 0);
    const contents = isVisible(type) ? this.#contents(type) : [ABSENT, ABSENT, ABSENT, ABSENT];
    const shape = this.#record([flags, this.#stringList(type.typeParameterNames), ...contents]);
    return this.#record([this.#string(type.name), isVisible(type) ? this.#members(type) : ABSENT, shape]);
  }

  #contents({ base, interfaces, nestedTypes, attributeUsage: usage, enumUnderlyingType }) {
    return [
      this.#signature(base),
      this.#signatureList(interfaces),
      this.#types(nestedTypes.filter(isVisible)),
      usage
        ? this.#record([usage.validOn, Number(usage.allowMultiple), Number(usage.inherited)])
        : this.#signature(enumUnderlyingType),
    ];
  }

  #members(type) {
    const entries = type.memberNames.map((name) => {
      const keepsParameters = name === '.ctor' && this.#attributeClasses.has(type);
      const members = type.membersNamed(name).filter(isVisible);
      return [name, this.#list(members.map((member) => this.#member(member, keepsParameters)))];
    });
    return this.#entries(entries.filter(([, members]) => members !== ABSENT));
  }

  #member(member, keepsParameters) {
    const { constant } = member;
    const flags =
      commonFlags(member, MEMBER_KINDS) |
      (member.isStatic ? MemberFlag.Static : 0) |
      (member.isExtension ? MemberFlag.Extension : 0) |
      (member.isPubliclyAssignable ? MemberFlag.PubliclyAssignable : 0);
    const signature = member.type
      ? this.#signature(member.type)
      : this.#list(member.parameters.map((parameter) => this.#parameter(parameter, keepsParameters)));
    if (constant === undefined) return this.#record([flags, signature]);
    return this.#record([flags | MemberFlag.Constant, signature, this.#string(encodeConstant(constant))]);
  }

  #parameter(parameter, isKeptWhole) {
    const flags =
      (parameter.isByReference ? ParameterFlag.ByReference : 0) |
      (parameter.isOptional ? ParameterFlag.Optional : 0) |
      (parameter.isParams ? ParameterFlag.Params : 0);
    if (!isKeptWhole) return this.#record([flags, this.#string(''), ABSENT]);
    return this.#record([flags, this.#string(parameter.name), this.#signature(parameter.type)]);
  }

  #signature(signature) {
    switch (signature?.kind) {
      case undefined:
        return ABSENT;
      case 'named':
        return this.#namedSignature(signature);
      case 'array':
        return this.#record([SignatureTag.Array, this.#signature(signature.element), signature.rank]);
      case 'typeParameter':
        return this.#record([SignatureTag.TypeParameter, signature.index]);
      default:
        return this.#record([SignatureTag.Other]);
    }
  }

  #namedSignature({ assembly = '', namespace, path, typeArguments }) {
    const names = this.#stringList(path.map(({ name, arity }) => joinArity(name, arity)));
    const named = this.#record([SignatureTag.Named, this.#string(assembly), this.#string(namespace), names]);
    if (typeArguments.length === 0) return named;
    return this.#record([SignatureTag.GenericInstance, named, this.#signatureList(typeArguments)]);
  }

  #signatureList(signatures) {
    return this.#list(signatures.map((signature) => this.#signature(signature)));
  }

  #stringList(strings) {
    return this.#list(strings.map((text) => this.#string(text)));
  }

  #entries(pairs) {
    return this.#list(pairs.map(([key, value]) => this.#record([this.#string(key), value])));
  }

  #list(words) {
    return words.length === 0 ? ABSENT : this.#record([words.length, ...words]);
  }

  #record(words) {
    const key = words.join();
    if (!this.#records.has(key)) {
      this.#records.set(key, this.#length);
      this.#length = this.#writeWords(this.#length, words);
    }
    return this.#records.get(key);
  }

  #string(text) {
    if (!this.#strings.has(text)) {
      this.#strings.set(text, this.#length);
      this.#length += this.#bytes.write(`${text}\0`, this.#length);
    }
    return this.#strings.get(text);
  }

  /** Throws if a word, or the file, outgrows 24 bits. */
  #writeWords(start, words) {
    return words.reduce((at, word) => this.#bytes.writeUIntLE(word, at, WORD_SIZE), start);
  }
}

function commonFlags({ accessibility, kind, arity }, kinds) {
  return ACCESSIBILITIES.indexOf(accessibility) | (kinds.indexOf(kind) << KIND_SHIFT) | (arity << ARITY_SHIFT);
}
