// Reads the severities in one .editorconfig or .globalconfig file. The compiler's syntax is not that of the EditorConfig
// libraries: a comment may follow a value, `:` may stand for `=`, and a malformed line is skipped.
import { decodeText } from '../io/decoding.js';
import type { ConfiguredSeverity } from '../model.js';

/** By code, in lower case. */
export type Severities = Record<string, ConfiguredSeverity>;

export interface ConfigFile {
  readonly isRoot: boolean;
  readonly isGlobal: boolean;
  readonly globalLevel: number | undefined;
  /** Those before the first section, which count only in a global file. */
  readonly preamble: Severities;
  /** Only those that set a severity. */
  readonly sections: readonly { readonly name: string; readonly severities: Severities }[];
}

const SECTION = /^\s*\[((?:[^#;]|\\[#;])+)\]\s*(?:[#;].*)?$/;
const PROPERTY = /^\s*([\w.-]+)\s*[=:]([^#;]*)/;
const SEVERITY_KEY = /^dotnet_diagnostic\.(.+)\.severity$/;
/** A build shows neither suggestions nor silent diagnostics. */
const SEVERITIES = new Map<string, ConfiguredSeverity>([
  ['error', 'error'],
  ['warning', 'warning'],
  ['default', 'default'],
  ['suggestion', 'none'],
  ['silent', 'none'],
  ['refactoring', 'none'],
  ['none', 'none'],
]);

/** sharpwatch reports no code of the SDK's analyzers or of StyleCop, and a file may set a thousand of them. */
export function isAnalyzerCode(code: string): boolean {
  return /^(CA|IDE|SA)\d{4}$/i.test(code);
}

export function parseConfigFile(bytes: Buffer): ConfigFile {
  const preamble = new Map<string, string>();
  const sections: { name: string; properties: Map<string, string> }[] = [];
  for (const line of decodeText(bytes).split(/[\r\n]+/)) {
    const name = SECTION.exec(line)?.[1];
    const property = PROPERTY.exec(line);
    if (name !== undefined) sections.push({ name, properties: new Map() });
    else if (property)
      (sections.at(-1)?.properties ?? preamble).set(property[1].toLowerCase(), property[2].trim().toLowerCase());
  }
  const level = preamble.get('global_level') ?? '';
  return {
    isRoot: preamble.get('root') === 'true',
    isGlobal: preamble.get('is_global') === 'true',
    globalLevel: /^[-+]?\d+$/.test(level) ? Number(level) : undefined,
    preamble: severitiesIn(preamble),
    sections: sections
      .map(({ name, properties }) => ({ name, severities: severitiesIn(properties) }))
      .filter(({ severities }) => Object.keys(severities).length > 0),
  };
}

function severitiesIn(properties: ReadonlyMap<string, string>): Severities {
  const severities: Severities = {};
  for (const [key, value] of properties) {
    const code = SEVERITY_KEY.exec(key)?.[1];
    const severity = SEVERITIES.get(value);
    if (code !== undefined && severity !== undefined && !isAnalyzerCode(code)) severities[code] = severity;
  }
  return severities;
}
