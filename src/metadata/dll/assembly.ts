// An assembly read from a DLL.
import type { ExtensionContainer, MetadataAssembly } from '../model.js';
import { joinArity, NONE } from '../names.js';
import { readFriends } from './attribute-values.js';
import { EMBEDDED, EXTENSION, hasAttribute, Owner } from './attributes.js';
import { Image } from './image.js';
import { Column, TableId } from './schema.js';
import { readTypes, type DllType } from './types.js';

/** The tag of the Implementation coded index that makes an exported type a forwarder. */
const IN_OTHER_ASSEMBLY = 1;

interface Forwarder {
  /** With its arity suffix. */
  readonly metadataName: string;
  readonly assembly: string;
}

/**
 * Throws MetadataError for a file that is unreadable, not managed, truncated or corrupt. Later reads never throw.
 * `bytes` are what `readMetadataBytes` gave for it, perhaps on another thread.
 */
export function readAssembly(path: string, bytes?: Uint8Array): MetadataAssembly {
  return new DllAssembly(path, bytes && Buffer.from(bytes.buffer));
}

export class DllAssembly implements MetadataAssembly {
  readonly name: string;
  readonly version: readonly number[];
  private readonly image: Image;
  private readonly typesByNamespace = new Map<string, readonly DllType[]>();
  private knownTypeRows: Map<string, number[]> | undefined = undefined;
  private knownForwarderRows: Map<string, number[]> | undefined = undefined;
  private knownNamespaces: readonly string[] | undefined = undefined;
  private knownFriends: readonly string[] | undefined = undefined;
  private knownExtensions: Map<string, ExtensionContainer[]> | undefined = undefined;
  private knownExtensionNames: readonly string[] | undefined = undefined;

  constructor(path: string, bytes?: Buffer) {
    this.image = new Image(path, bytes);
    this.name = this.image.assemblyName;
    const manifest = this.image.tables[TableId.Assembly];
    this.version = [0, 1, 2, 3].map((part) => manifest.get(1, Column.AssemblyMajorVersion + part));
  }

  get friends(): readonly string[] {
    return (this.knownFriends ??= readFriends(this.image));
  }

  get namespaces(): readonly string[] {
    return (this.knownNamespaces ??= [...this.typeRows.keys()]);
  }

  typesIn(namespace: string): readonly DllType[] {
    const rows = this.typeRows.get(namespace);
    if (!rows) return NONE;
    let types = this.typesByNamespace.get(namespace);
    if (!types) {
      // The compiler requires EmbeddedAttribute to be defined in the assembly that uses it.
      types = readTypes(this.image, rows, this.typeRows.has(EMBEDDED.namespace));
      this.typesByNamespace.set(namespace, types);
    }
    return types;
  }

  forwardedTo(namespace: string, name: string, arity: number): string | undefined {
    const rows = this.forwarderRows.get(namespace);
    if (!rows) return undefined;
    const exported = this.image.tables[TableId.ExportedType];
    const metadataName = joinArity(name, arity);
    const row = rows.find((each) => this.image.strings.equals(exported.get(each, Column.ExportedName), metadataName));
    return row === undefined ? undefined : this.forwarderTarget(row);
  }

  get extensionNames(): readonly string[] {
    return (this.knownExtensionNames ??= [...this.extensions.keys()]);
  }

  extensionContainers(name: string): readonly ExtensionContainer[] {
    return this.extensions.get(name) ?? NONE;
  }

  /** All that `forwardedTo` answers, by namespace. */
  listForwarders(): Map<string, Forwarder[]> {
    const read = (row: number): Forwarder => ({
      metadataName: this.image.string(TableId.ExportedType, row, Column.ExportedName),
      assembly: this.forwarderTarget(row),
    });
    return new Map([...this.forwarderRows].map(([namespace, rows]) => [namespace, rows.map(read)]));
  }

  private get extensions(): Map<string, ExtensionContainer[]> {
    if (this.knownExtensions) return this.knownExtensions;
    const byName = new Map<string, ExtensionContainer[]>();
    for (const [namespace, rows] of this.typeRows) {
      if (!rows.some((row) => hasAttribute(this.image, Owner.Type, row, EXTENSION))) continue;
      for (const type of this.typesIn(namespace)) {
        const container = { namespace, type };
        for (const name of type.extensionNames()) byName.set(name, [...(byName.get(name) ?? []), container]);
      }
    }
    return (this.knownExtensions = byName);
  }

  private get typeRows(): Map<string, number[]> {
    // Row 1 is the pseudo-type that holds global functions.
    return (this.knownTypeRows ??= this.groupByNamespace(
      TableId.TypeDef,
      Column.TypeNamespace,
      (row) => row > 1 && !this.image.isNested(row),
    ));
  }

  private get forwarderRows(): Map<string, number[]> {
    return (this.knownForwarderRows ??= this.groupByNamespace(
      TableId.ExportedType,
      Column.ExportedNamespace,
      (row) => (this.implementation(row) & 3) === IN_OTHER_ASSEMBLY,
    ));
  }

  private implementation(exportedRow: number): number {
    return this.image.tables[TableId.ExportedType].get(exportedRow, Column.ExportedImplementation);
  }

  private forwarderTarget(exportedRow: number): string {
    return this.image.string(TableId.AssemblyRef, this.implementation(exportedRow) >> 2, Column.AssemblyRefName);
  }

  private groupByNamespace(id: TableId, column: Column, isWanted: (row: number) => boolean): Map<string, number[]> {
    const table = this.image.tables[id];
    const groups = new Map<string, number[]>();
    // Compilers write a namespace's types together, so its name is decoded about once.
    let groupOffset = -1;
    let group: number[] = [];
    for (let row = 1; row <= table.rowCount; row++) {
      if (!isWanted(row)) continue;
      const offset = table.get(row, column);
      if (offset !== groupOffset) {
        const namespace = this.image.strings.get(offset);
        groupOffset = offset;
        group = groups.get(namespace) ?? [];
        groups.set(namespace, group);
      }
      group.push(row);
    }
    return groups;
  }
}
