// What source generators can add. We never run one, so each is a gap, as narrow as what is known of it.
import type { Gap } from '../symbols/index.js';

/** The SDK's generators only complete partial types that carry their attributes. */
export const SDK_GENERATOR_GAP: Gap = {
  cause: 'a source generator of the SDK adds to this type',
  remedy: 'build with EmitCompilerGeneratedFiles=true',
  supplies: 'members',
  attributes: [
    'JsonSerializable',
    'JsonSourceGenerationOptions',
    'GeneratedRegex',
    'RegexGenerator',
    'LoggerMessage',
    'LibraryImport',
    'JSImport',
    'JSExport',
    'OptionsValidator',
    'GeneratedComInterface',
    'GeneratedComClass',
  ],
};

type Reach = Omit<Gap, 'cause' | 'remedy'>;

const POLYFILLS: Reach = {
  supplies: 'types',
  namespaces: ['System.Diagnostics', 'System.Runtime', 'System.Index', 'System.Range'],
  namePattern: [
    String.raw`^System\.(Index|Range)$`,
    String.raw`^System\.(Diagnostics|Runtime\.\w+|Diagnostics\.CodeAnalysis)\.\w+Attribute$`,
    String.raw`\.(DynamicallyAccessedMemberTypes|IsExternalInit|IUnion|UnsafeAccessorKind)$`,
  ].join('|'),
};

/** By the generator's full name. Undefined reach: it writes nothing that source code could name. */
const KNOWN_GENERATORS: readonly (readonly [pattern: RegExp, reach: Reach | undefined])[] = [
  [/^PolySharp\./, POLYFILLS],
  // Packaged copies of the SDK's own generators, and generators of interceptors or entry points.
  [/^System\.Text\.(Json|RegularExpressions)\./, undefined],
  [/^Microsoft\.Extensions\.(Logging|Options|Configuration|Validation)\./, undefined],
  [/^Microsoft\.(Interop|AspNetCore\.(OpenApi|Http|SourceGenerators))\./, undefined],
  [/^Microsoft\.Gen\.Logging\./, undefined],
  [
    /^Microsoft\.Gen\.Metrics\./,
    { supplies: 'code', attributes: ['Counter', 'Histogram', 'Gauge'], namePattern: 'Counter|Histogram|Gauge|Metric' },
  ],
  [/^Xunit\./, undefined],
  [/^(CommunityToolkit\.Mvvm|Riok\.Mapperly|MemoryPack|Vogen)\./, { supplies: 'members' }],
  [/^Refit\./, undefined],
];

export interface AnalyzerContents {
  readonly name: string;
  /** The full names of its generators; undefined if it has some that cannot be named. */
  readonly generators: readonly string[] | undefined;
}

export function generatorGaps(analyzers: readonly AnalyzerContents[]): Gap[] {
  const gaps = new Map<string, Gap>();
  for (const { name, generators = [''] } of analyzers) {
    for (const generator of generators) {
      const known = KNOWN_GENERATORS.find(([pattern]) => pattern.test(generator));
      const reach: Reach | undefined = known === undefined ? { supplies: 'code' } : known[1];
      if (reach === undefined) continue;
      const gap = {
        cause: `the source generator in ${name} could write it`,
        remedy: SDK_GENERATOR_GAP.remedy,
        ...reach,
      };
      gaps.set(JSON.stringify(gap), gap);
    }
  }
  return [...gaps.values()];
}
