// An assembly of the embedded index.
import type { ExtensionContainer, MetadataAssembly, MetadataType } from '../model.js';
import { joinArity, NONE } from '../names.js';
import { ABSENT, AssemblyWord, EntryWord } from './format.js';
import type { IndexFile } from './index-file.js';
import { readTypes } from './types.js';

export class IndexedAssembly implements MetadataAssembly {
  readonly name: string;
  private typesByNamespace: Map<string, readonly MetadataType[]> | undefined = undefined;
  private knownVersion: readonly number[] | undefined = undefined;
  private knownFriends: readonly string[] | undefined = undefined;
  private knownNamespaces: readonly string[] | undefined = undefined;
  private knownExtensionNames: readonly string[] | undefined = undefined;
  private containersByName: Map<string, readonly ExtensionContainer[]> | undefined = undefined;

  constructor(
    private readonly file: IndexFile,
    private readonly record: number,
  ) {
    this.name = file.string(record, AssemblyWord.Name);
  }

  get version(): readonly number[] {
    return (this.knownVersion ??= this.file.list(this.record, AssemblyWord.Version, Number));
  }

  get friends(): readonly string[] {
    return (this.knownFriends ??= this.file.stringList(this.record, AssemblyWord.Friends));
  }

  get namespaces(): readonly string[] {
    return (this.knownNamespaces ??= this.file.keys(this.record, AssemblyWord.Namespaces));
  }

  typesIn(namespace: string): readonly MetadataType[] {
    const known = this.typesByNamespace?.get(namespace);
    if (known) return known;
    const entry = this.file.findEntry(this.record, AssemblyWord.Namespaces, namespace);
    if (entry === ABSENT) return NONE;
    const types = readTypes(this.file, entry, EntryWord.Value);
    (this.typesByNamespace ??= new Map()).set(namespace, types);
    return types;
  }

  forwardedTo(namespace: string, name: string, arity: number): string | undefined {
    const { file } = this;
    const group = file.findEntry(this.record, AssemblyWord.Forwarders, namespace);
    const entry = group === ABSENT ? ABSENT : file.findEntry(group, EntryWord.Value, joinArity(name, arity));
    return entry === ABSENT ? undefined : file.string(entry, EntryWord.Value);
  }

  get extensionNames(): readonly string[] {
    return (this.knownExtensionNames ??= this.file.keys(this.record, AssemblyWord.Extensions));
  }

  extensionContainers(name: string): readonly ExtensionContainer[] {
    const known = this.containersByName?.get(name);
    if (known) return known;
    const { file } = this;
    const entry = file.findEntry(this.record, AssemblyWord.Extensions, name);
    if (entry === ABSENT) return NONE;
    const containers = file.entries(entry, EntryWord.Value, (namespace, position) => ({
      namespace,
      type: this.typesIn(namespace)[position],
    }));
    (this.containersByName ??= new Map()).set(name, containers);
    return containers;
  }
}
