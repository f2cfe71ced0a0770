// What the SDK adds to a project for .NET Framework 4.6.1 to 4.7.1 that uses a library for .NET Standard 1.5 or later.
import type { Gap } from '../model.js';
import type { Evaluation } from '../msbuild/evaluation.js';
import { isAtLeast, NET_FRAMEWORK, NET_STANDARD, parseFramework, type Framework } from '../versioning/frameworks.js';

/** These two are the framework's own in all but version, so the framework's serve where no SDK is installed. */
export const FACADES_IN_FRAMEWORK = ['System.Net.Http', 'System.IO.Compression'];

/** The types of the other facades that do more than forward, by namespace. */
const OWN_TYPES = {
  System: 'ValueTuple TupleExtensions StringNormalizationExtensions',
  'System.Data.Common': 'DbColumn IDbColumnSchemaGenerator DbDataReaderExtensions',
  'System.Diagnostics': 'StackFrameExtensions',
  'System.Diagnostics.Tracing': 'EventCounter',
  'System.Globalization': 'GlobalizationExtensions',
  'System.Net.Sockets': 'SocketReceiveFromResult SocketReceiveMessageFromResult SocketTaskExtensions',
  'System.Runtime.CompilerServices': 'TupleElementNames TupleElementNamesAttribute',
  'System.Runtime.InteropServices': 'RuntimeInformation Architecture OSPlatform',
  'System.Runtime.Serialization': 'ISerializationSurrogateProvider DataContractSerializerExtensions',
  'System.Security': 'SecureStringMarshal',
  'System.Security.Cryptography': 'IncrementalHash',
  'System.Threading': 'ThreadPoolBoundHandle PreAllocatedOverlapped',
  'System.Xml.XPath': 'XDocumentExtensions',
};
const OWN_TYPES_PATTERN = Object.entries(OWN_TYPES)
  .map(([namespace, names]) => `^${namespace.replaceAll('.', '\\.')}\\.(${names.replaceAll(' ', '|')})$`)
  .join('|');
const NAMESPACES = Object.entries(OWN_TYPES).flatMap(([namespace, names]) =>
  namespace === 'System' ? names.split(' ').map((name) => `System.${name}`) : namespace,
);

/** The facades hold later versions of these, with more members. */
const REPLACED_ASSEMBLIES = ['system.net.http', 'system.io.compression'];

/** For a project that gets the facades, on a machine with no SDK to read them from. */
export const UNSEEN_FACADES: Gap = {
  cause: "the SDK's .NET Standard facades are not installed",
  remedy: 'install the .NET SDK',
  supplies: 'types',
  namespaces: NAMESPACES,
  namePattern: OWN_TYPES_PATTERN,
  otherVersions: REPLACED_ASSEMBLIES,
};

/** For a project whose libraries do not tell, by where they lie, what they were built for. */
export const POSSIBLE_FACADES: Gap = {
  cause: 'a referenced library may bring the .NET Standard facades',
  remedy: 'reference the assembly or package that declares it',
  supplies: 'types',
  namespaces: [...NAMESPACES, ...FACADES_IN_FRAMEWORK],
  namePattern: String.raw`${OWN_TYPES_PATTERN}|^System\.Net\.Http\b|^System\.IO\.Compression\.ZipArchive`,
  otherVersions: REPLACED_ASSEMBLIES,
};

/** The SDK's folders of facades for a framework, with the one that wins first. None if it takes no facades. */
export function facadeFoldersOf(framework: Framework): string[] {
  const reaches = (...version: number[]) => isAtLeast(framework, NET_FRAMEWORK, ...version);
  if (!reaches(4, 6, 1) || reaches(4, 7, 2)) return [];
  if (reaches(4, 7, 1)) return ['net471'];
  return [...(reaches(4, 7) ? ['net47'] : []), ...(reaches(4, 6, 2) ? ['net462'] : []), 'net461'];
}

/** Undefined if the project leaves it to its references. */
export function wantsFacades(project: Evaluation): boolean | undefined {
  if (project.is('ImplicitlyExpandNETStandardFacades', 'false')) return false;
  return project.get('DependsOnNETStandard') === '' ? undefined : project.is('DependsOnNETStandard', 'true');
}

export function bringsFacades(library: Framework): boolean {
  return isAtLeast(library, NET_STANDARD, 1, 5);
}

/** Judges an assembly by the folder that it lies in, such as `lib/netstandard2.0`. */
export function assemblyBringsFacades(path: string): 'yes' | 'no' | 'maybe' {
  const folder = /[\\/](?:lib|ref)[\\/]([^\\/]+)[\\/][^\\/]+$/i.exec(path)?.[1];
  if (folder === undefined) return 'maybe';
  const library = parseFramework(folder);
  if (bringsFacades(library)) return 'yes';
  // A library for these frameworks may itself have been built against the facades.
  return isAtLeast(library, NET_FRAMEWORK, 4, 6, 1) ? 'maybe' : 'no';
}
