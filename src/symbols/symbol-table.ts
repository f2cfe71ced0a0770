// All assemblies of a solution, in one tree of namespaces.
import type { MetadataAssembly } from '../metadata/model.js';
import type { AssemblySymbol, MetadataAssemblySymbol } from './assembly.js';
import { NamespaceIndex } from './namespace-index.js';
import { NamespaceSymbol } from './namespace.js';
import { SourceAssembly } from './source-assembly.js';
import { SourceTypeIndex } from './source-type-index.js';

export class SymbolTable {
  readonly namespaceIndex = new NamespaceIndex();
  readonly globalNamespace = new NamespaceSymbol('', undefined, this.namespaceIndex);
  readonly sourceTypes = new SourceTypeIndex();
  private readonly metadataAssemblies = new Map<MetadataAssembly, MetadataAssemblySymbol>();

  addSource(assemblyName: string, project: string): SourceAssembly {
    return new SourceAssembly(assemblyName, project, this);
  }

  /** The same metadata gives the same symbol. */
  addMetadata(metadata: MetadataAssembly): AssemblySymbol {
    const known = this.metadataAssemblies.get(metadata);
    if (known !== undefined) return known;
    const assembly: MetadataAssemblySymbol = { isSource: false, name: metadata.name, metadata };
    this.metadataAssemblies.set(metadata, assembly);
    for (const fullName of metadata.namespaces) {
      let namespace = this.globalNamespace;
      for (const name of segmentsOf(fullName)) namespace = namespace.declareChild(name, assembly);
      namespace.addMetadata(assembly);
    }
    return assembly;
  }

  remove(assembly: AssemblySymbol): void {
    if (assembly.isSource) {
      assembly.update(new Map([...assembly.files.keys()].map((path) => [path, undefined])));
    } else if (this.metadataAssemblies.delete(assembly.metadata)) {
      for (const fullName of assembly.metadata.namespaces) {
        let namespace = this.findNamespace(fullName);
        namespace?.removeMetadata(assembly);
        for (; namespace?.parent !== undefined; namespace = namespace.parent) namespace.release(assembly);
      }
    }
  }

  findNamespace(fullName: string): NamespaceSymbol | undefined {
    let namespace: NamespaceSymbol | undefined = this.globalNamespace;
    for (const name of segmentsOf(fullName)) namespace = namespace?.children.get(name);
    return namespace;
  }
}

function segmentsOf(fullName: string): string[] {
  return fullName === '' ? [] : fullName.split('.');
}
