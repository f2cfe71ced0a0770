// What an evaluated project tells the compiler: its defines and language version.
import { defaultLanguageVersion, LATEST_LANGUAGE, type Framework } from '../versioning/frameworks.js';
import type { Unit } from '../model.js';
import type { Evaluation } from '../msbuild/evaluation.js';

type CompilerOptions = Pick<
  Unit,
  | 'assemblyName'
  | 'defines'
  | 'languageVersion'
  | 'exactLanguageVersion'
  | 'isReferenceOnly'
  | 'checksOverflow'
  | 'codePage'
  | 'isFileBased'
>;

const IDENTIFIER = /^[\p{L}\p{Nl}_][\p{L}\p{Nl}\p{Nd}\p{Pc}\p{Mn}\p{Mc}\p{Cf}]*$/u;

export function compilerOptionsOf(evaluation: Evaluation, framework: Framework): CompilerOptions {
  const written = evaluation.getForTask('DefineConstants').split(/[;, ]/);
  const defines = new Set(
    written.filter((name) => /^[a-z_]\w*$/i.test(name) || (name !== '' && IDENTIFIER.test(name))),
  );
  const exactLanguageVersion = languageVersionOf(
    evaluation.uncertaintyOf('LangVersion') ? 'latest' : evaluation.get('LangVersion'),
    framework,
  );
  return {
    // The compiler takes the name from its output file.
    assemblyName:
      evaluation.get('TargetName') || evaluation.get('AssemblyName') || evaluation.get('MSBuildProjectName'),
    defines: [...defines].sort(),
    languageVersion: Math.trunc(exactLanguageVersion),
    exactLanguageVersion,
    isReferenceOnly: evaluation.is('ProduceOnlyReferenceAssembly', 'true'),
    checksOverflow: /^(true|on|yes)$/i.test(evaluation.get('CheckForOverflowUnderflow')),
    codePage: Number.parseInt(evaluation.get('CodePage')) || undefined,
    isFileBased: /(^|[;,\s])FileBasedProgram($|[;,=\s])/.test(evaluation.get('Features')),
  };
}

function languageVersionOf(written: string, framework: Framework): number {
  if (/^iso-[12]$/i.test(written)) return Number(written.at(-1));
  if (written === '') return defaultLanguageVersion(framework);
  // To the compiler, `latest`, `latestMajor`, `preview` and even `default` mean its newest version.
  return Math.min(Number.parseFloat(written) || LATEST_LANGUAGE, LATEST_LANGUAGE);
}
