// Encodes frameworks, assemblies and types in the layout of src/metadata/embedded/format.ts.
import { ABSENT, ACCESSIBILITIES, TYPE_KINDS, TypeFlag } from '../../src/metadata/embedded/format.js';
import { compareVersions } from '../../src/metadata/embedded/frameworks.js';
import { flagsOf, RecordStore } from './records.js';
import { isVisible, visibleExtensionContainers } from './selection.js';
import {
  writeMember,
  writeObsolescence,
  writeParameter,
  writeSignature,
  writeSignatures,
  writeTypeParameters,
} from './signature-writer.js';

const TYPE_FLAGS = {
  isAbstract: TypeFlag.Abstract,
  isSealed: TypeFlag.Sealed,
  isEmbedded: TypeFlag.Embedded,
  isRefStruct: TypeFlag.RefStruct,
  isInterpolatedStringHandler: TypeFlag.InterpolatedStringHandler,
  isTaskLike: TypeFlag.TaskLike,
  hasRequiredMembers: TypeFlag.HasRequiredMembers,
  isComImport: TypeFlag.ComImport,
};

export class IndexWriter {
  #store = new RecordStore();
  #frameworks = [];

  addFramework({ pack, version, assemblies, facades }) {
    const store = this.#store;
    // Signatures go first, so that they lie apart from the names, in blocks that a lookup of names need not load.
    for (const assembly of assemblies) {
      const types = assembly.namespaces.flatMap((namespace) => assembly.typesIn(namespace));
      for (const type of types.filter(isVisible)) writeOverloads(store, type);
    }
    const lists = [assemblies, facades].map((list) => store.list(list.map((each) => writeAssembly(store, each))));
    this.#frameworks.push({ version, record: store.record([store.string(pack), store.string(version), ...lists]) });
  }

  /** Gives the file's bytes. */
  finish() {
    const ascending = this.#frameworks.toSorted((left, right) => compareVersions(left.version, right.version));
    return this.#store.finish(this.#store.list(ascending.map(({ record }) => record)));
  }
}

function writeAssembly(store, assembly) {
  const forwarders = [...assembly.listForwarders()].map(([namespace, list]) => [
    namespace,
    store.entries(list.map((forwarder) => [forwarder.metadataName, store.string(forwarder.assembly)])),
  ]);
  const extensions = assembly.extensionNames.map((name) => [
    name,
    store.entries(
      visibleExtensionContainers(assembly, name).map(({ namespace, type }) => [
        namespace,
        assembly.typesIn(namespace).indexOf(type),
      ]),
    ),
  ]);
  return store.record([
    store.string(assembly.name),
    store.list(assembly.version),
    store.stringList(assembly.friends),
    store.entries(assembly.namespaces.map((namespace) => [namespace, writeTypes(store, assembly.typesIn(namespace))])),
    store.entries(forwarders),
    store.entries(extensions.filter(([, containers]) => containers !== ABSENT)),
  ]);
}

function writeTypes(store, types) {
  return store.list(types.map((type) => writeType(store, type)));
}

/**
 * An inaccessible type is kept without its members: a use of it is "inaccessible" rather than "not found", and a
 * public type may implement it.
 */
function writeType(store, type) {
  const implementations = isVisible(type) ? type.explicitImplementations : [];
  const shape = store.record([
    TYPE_KINDS.indexOf(type.kind),
    ACCESSIBILITIES.indexOf(type.accessibility),
    flagsOf(type, TYPE_FLAGS),
    writeTypeParameters(store, type.typeParameters),
    writeSignature(store, type.base),
    writeSignatures(store, type.interfaces),
    writeTypes(store, type.nestedTypes),
    store.entries(implementations.map((each) => [each.name, writeSignature(store, each.interface)])),
    isVisible(type) ? writeDetails(store, type) : ABSENT,
  ]);
  return store.record([
    store.string(type.name),
    isVisible(type) ? store.entries(writeOverloads(store, type)) : ABSENT,
    shape,
  ]);
}

function writeDetails(store, type) {
  const { attributeUsage: usage, collectionBuilder: builder } = type;
  const words = [
    writeSignature(store, type.enumUnderlyingType),
    usage ? store.record([usage.validOn, Number(usage.allowMultiple), Number(usage.inherited)]) : ABSENT,
    writeObsolescence(store, type.obsolete),
    writeSignature(store, type.inlineArrayElement),
    writeSignature(store, type.coClass),
    builder ? store.entry(builder.methodName, writeSignature(store, builder.type)) : ABSENT,
    store.list(type.extensionBlocks.map((block) => writeExtensionBlock(store, block))),
  ];
  return words.every((word) => word === ABSENT) ? ABSENT : store.record(words);
}

function writeExtensionBlock(store, { metadataName, typeParameters, receiver, members }) {
  return store.record([
    store.string(metadataName),
    writeTypeParameters(store, typeParameters),
    writeParameter(store, receiver),
    store.entries(members.filter(isVisible).map((member) => [member.name, writeMember(store, member)])),
  ]);
}

/** A type's overloads are asked for twice, and encoding them takes most of the time. */
const writtenOverloads = new WeakMap();

/** Gives pairs of a name and the list of its visible members. */
function writeOverloads(store, type) {
  const known = writtenOverloads.get(type);
  if (known?.store === store) return known.pairs;
  const write = (name) =>
    store.list(
      type
        .membersNamed(name)
        .filter(isVisible)
        .map((member) => writeMember(store, member)),
    );
  const pairs = type.memberNames.map((name) => [name, write(name)]).filter(([, members]) => members !== ABSENT);
  writtenOverloads.set(type, { store, pairs });
  return pairs;
}
