// What source generators can add. We never run one, so each is a gap, as narrow as what is known of it.
import type { Gap } from '../symbols/index.js';
import { POLYFILLS } from './polyfills.js';

/** The SDK's generators only complete partial types that carry their attributes. For these, they add members that code can name. */
export const SDK_GENERATOR_GAP: Gap = {
  cause: 'a source generator of the SDK adds to this type',
  remedy: 'build with EmitCompilerGeneratedFiles=true',
  supplies: 'members',
  attributes: [
    'JsonSerializable',
    'JsonSourceGenerationOptions',
    'OptionsValidator',
    'GeneratedComInterface',
    'GeneratedComClass',
  ],
};

/** For these attributes they only implement the partial members that are written. */
export const SDK_IMPLEMENTED_ATTRIBUTES = [
  'GeneratedRegex',
  'RegexGenerator',
  'LoggerMessage',
  'LibraryImport',
  'JSImport',
  'JSExport',
];

type Output = Omit<Gap, 'cause' | 'remedy'>;

const membersOf = (...attributes: string[]): Output => ({ supplies: 'members', attributes });

/** A pattern for the generator's full name, and what it writes. With no output, code can name nothing of it. */
type Generator = readonly [pattern: RegExp, ...outputs: Output[]];

const ANY_GENERATOR: Generator = [/^/, { supplies: 'code' }];
const KNOWN_GENERATORS: readonly Generator[] = [
  [/^PolySharp\./, POLYFILLS],
  // Packaged copies of the SDK's own generators, and generators of interceptors, entry points or registrations.
  [/^System\.Text\.(Json|RegularExpressions)\./],
  [/^Microsoft\.Extensions\.(Logging|Options|Configuration|Validation)\./],
  [/^Microsoft\.(Interop|AspNetCore\.(OpenApi|Http|SourceGenerators))\./],
  [/^Microsoft\.Gen\.Logging\./],
  [/^(Xunit|MSTest|Refit)\./],
  // The user names its types. The pattern also matches namespaces, so it covers each file that imports `Metrics`.
  [
    /^Microsoft\.Gen\.Metrics\./,
    { supplies: 'code', attributes: ['Counter', 'Histogram', 'Gauge'], namePattern: 'Counter|Histogram|Gauge|Metric' },
  ],
  [
    /^CommunityToolkit\.Mvvm\./,
    membersOf(
      'ObservableProperty',
      'RelayCommand',
      'INotifyPropertyChanged',
      'ObservableObject',
      'ObservableRecipient',
    ),
  ],
  [/^Riok\.Mapperly\./, membersOf('Mapper')],
  [/^MemoryPack\./, membersOf('MemoryPackable', 'MemoryPackUnion', 'MemoryPackUnionFormatter')],
  [
    /^MessagePack\./,
    { supplies: 'members' },
    { supplies: 'types', namespaces: ['MessagePack'], namePattern: 'GeneratedMessagePackResolver$' },
  ],
  [/^Vogen\./, { supplies: 'members' }, { supplies: 'types', namePattern: String.raw`Vogen\w*$|(Bson\w*|EfCore\w*)$` }],
  [/^System\.ClientModel\./, { supplies: 'members' }],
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
      const [, ...outputs] = KNOWN_GENERATORS.find(([pattern]) => pattern.test(generator)) ?? ANY_GENERATOR;
      for (const output of outputs) {
        const gap = {
          cause: `the source generator in ${name} could write it`,
          remedy: SDK_GENERATOR_GAP.remedy,
          ...output,
        };
        gaps.set(JSON.stringify(gap), gap);
      }
    }
  }
  return [...gaps.values()];
}
