// Finds every property that the installed SDK sets, at each place where a user's file can read it, and checks that
// sharpwatch either computes it, has it recorded in src/projects/sdk/profile.json, or knows that it does not.
import { readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { format, resolveConfig } from 'prettier';
import { ENVIRONMENT, inScratchFolder, query } from './dotnet.js';
import { Probe, SCENARIOS, STAGES, VARIED } from './probes.js';
import { SdkFiles } from './sdk-files.js';
import { isApproximate, isSameValue, normalize } from './values.js';

const PROFILE = fileURLToPath(new URL('../../src/projects/sdk/profile.json', import.meta.url));
/** Longer texts are lists of analyzer rules and the like, which no project tests. */
const MAX_LENGTH = 500;
const BASE_SDK = 'microsoft.net.sdk';
/** A recorded text refers to these, where their values occur in it. Each list is tried in turn, until the text no longer varies. */
const PLACEHOLDERS = [
  ['MSBuildProjectDirectory', 'MSBuildToolsPath', 'MSBuildProjectName'],
  [
    'MSBuildProjectDirectory',
    'MSBuildToolsPath',
    'IntermediateOutputPath',
    'OutputPath',
    'TargetFrameworkMoniker',
    'TargetFramework',
    'Configuration',
    'MSBuildProjectName',
  ],
  ['MSBuildProjectDirectory', 'MSBuildToolsPath', 'IntermediateOutputPath', 'OutputPath', 'AssemblyName'],
];
/** Set by the restore of the probe, by its command line, or anew for each file. */
const NOT_OF_SDK = /^(ProbeStage\d|MSBuildThisFile\w*|SkipCompilerExecution|CopyBuildOutputToOutputDirectory)$/i;

/** No project can set these. */
const RESERVED = /^msbuild(this|project(?!extensionspath)|toolspath|binpath|runtimetype)/;

export async function compareSdk({ write, show }) {
  const { profile, differences, counts } = inScratchFolder((folder) => measure(realpathSync(folder)));
  for (const line of differences.slice(0, show)) console.log(line);
  console.log(
    `${counts.all} properties: ${counts.computed} computed, ${counts.recorded} recorded, ${counts.unset} unset in a plain project, ` +
      `${counts.unknown} unknown; ${differences.length} computed wrongly`,
  );
  const isCurrent = isDeepStrictEqual(profile, JSON.parse(readFileSync(PROFILE, 'utf8')));
  if (write)
    writeFileSync(
      PROFILE,
      await format(JSON.stringify(profile), { ...(await resolveConfig(PROFILE)), filepath: PROFILE }),
    );
  else if (!isCurrent) console.log('The recorded profile is not that of this SDK. --write records it.');
  return differences.length === 0 && (write || isCurrent);
}

function measure(scratch) {
  const folderOf = (name) => join(scratch, String(name));
  const first = new Probe(folderOf('first'), SCENARIOS[0]);
  const { Properties: machine } = query(first.path, {
    properties: [
      'MSBuildToolsPath',
      'NETCoreSdkVersion',
      'NETCoreSdkRuntimeIdentifier',
      'BundledNETCoreAppPackageVersion',
    ],
  });
  const samples = [...new Map(SCENARIOS.toReversed().map((scenario) => [scenario.sdk, scenario])).values()];
  const imports = samples.map((scenario, index) =>
    new Probe(folderOf(`imports${index}`), scenario)
      .imports()
      .filter((path) => path.startsWith(machine.MSBuildToolsPath)),
  );
  const files = new SdkFiles(machine.MSBuildToolsPath, new Set(imports.flat()));
  const filesBySdk = new Map(
    samples.map((scenario, index) => [
      sdkOf(scenario),
      new SdkFiles(machine.MSBuildToolsPath, new Set(imports[index])),
    ]),
  );
  const built = first.build(files.targets);
  const isVariable = (name) => Object.keys(ENVIRONMENT).some((variable) => variable.toLowerCase() === name);
  const names = [...new Set([...files.properties.keys(), ...built.properties.map((name) => name.toLowerCase())])]
    .filter((name) => !NOT_OF_SDK.test(name) && !isVariable(name))
    .sort();
  const results = SCENARIOS.map((scenario, index) => {
    const probe = new Probe(folderOf(index), scenario, names);
    return { sdk: sdkOf(scenario), scenario, folder: probe.folder, real: probe.real(), ours: probe.ours() };
  });
  const marks = [
    scratch,
    dirname(dirname(machine.MSBuildToolsPath)),
    homedir(),
    machine.NETCoreSdkVersion,
    machine.MSBuildVersion,
    machine.NETCoreSdkRuntimeIdentifier,
    machine.BundledNETCoreAppPackageVersion,
  ];
  const isOfMachine = (text) => marks.some((mark) => text.includes(normalize(mark)));
  const sdks = historiesBySdk(results, names, filesBySdk, isOfMachine);
  return {
    profile: { ...targetsOf(built.targets, files), inputs: inputsOf([...filesBySdk.values()], sdks), sdks },
    differences: names.flatMap((name) => differenceIn(name, results) ?? []),
    counts: countsOf(names, sdks[BASE_SDK], results),
  };
}

function sdkOf(scenario) {
  return scenario.sdk?.toLowerCase() ?? 'none';
}

function historiesBySdk(results, names, filesBySdk, isOfMachine) {
  const sdks = {};
  for (const sdk of new Set(results.map((result) => result.sdk))) {
    const own = results.filter((result) => result.sdk === sdk);
    const base = sdks[BASE_SDK];
    sdks[sdk] = {};
    for (const name of names) {
      const history = historyOf(name, own, filesBySdk.get(sdk).properties.get(name), isOfMachine);
      const inherited = base?.[name] ?? [];
      // The few scenarios of another SDK cannot show that a value which varies in the base does not.
      const varies = history.length > 0 && inherited.some(([, text]) => text === null);
      if (!varies && !isDeepStrictEqual(history, inherited)) sdks[sdk][name] = history;
    }
  }
  return sdks;
}

/** Empty if sharpwatch's code gives the property wherever the SDK does. */
function historyOf(name, results, declared, isOfMachine) {
  const history = [];
  STAGES.forEach((_, stage) => {
    const lacking = results.filter(({ ours }) => ours[stage].get(name) === '');
    if (lacking.length === 0) return;
    const text = commonTextOf(
      name,
      lacking.map(({ real }) => real[stage]),
      isOfMachine,
    );
    if (text !== (history.at(-1) ?? [0, ''])[1]) history.push([stage, text]);
  });
  if (history.length === 0 && isComputed(name, results)) return [];
  if (declared?.isVolatile) return [[Math.min(history[0]?.[0] ?? Infinity, earliestStageOf(declared)), null]];
  return history.length === 0 && declared ? [[earliestStageOf(declared), '']] : history;
}

/** One text that gives the value in each of these snapshots, or null. */
function commonTextOf(name, snapshots, isOfMachine) {
  for (const placeholders of PLACEHOLDERS) {
    const texts = new Set(snapshots.map((values) => withPlaceholders(values.get(name), placeholders, values, name)));
    const [text] = texts;
    if (texts.size === 1 && text !== null && text.length <= MAX_LENGTH && !isOfMachine(text)) return text;
  }
  return null;
}

function withPlaceholders(value, placeholders, values, name) {
  if (/[$@%]\(/.test(value)) return null;
  return placeholders.reduce((text, placeholder) => {
    const part = normalize(values.get(placeholder.toLowerCase()));
    if (part === '' || placeholder.toLowerCase() === name) return text;
    return text
      .split(/(\$\(\w+\))/)
      .map((piece, index) => (index % 2 ? piece : piece.replaceAll(part, `$(${placeholder})`)))
      .join('');
  }, normalize(value));
}

function isComputed(name, results) {
  return results.some(({ ours }) => ours.at(-1).get(name) !== '');
}

function earliestStageOf({ isInProps }) {
  return STAGES.indexOf(isInProps ? 'the project' : "packages' targets");
}

/** For the recorded properties, and for all from which they are computed. */
function inputsOf(filesOfSdks, sdks) {
  const varied = new Set(VARIED.map((name) => name.toLowerCase()));
  const isRecorded = ([, history]) => history.some(([, text]) => text !== null);
  const reached = new Set(
    Object.values(sdks).flatMap((histories) =>
      Object.entries(histories)
        .filter(isRecorded)
        .map(([name]) => name),
    ),
  );
  const inputs = [];
  for (const name of reached) {
    const all = varied.has(name)
      ? []
      : [...new Set(filesOfSdks.flatMap(({ properties }) => [...(properties.get(name)?.inputs ?? [])]))];
    const kept = all.filter((input) => !varied.has(input) && !RESERVED.test(input)).sort();
    for (const input of kept) reached.add(input);
    if (kept.length > 0) inputs.push([name, kept.join(' ')]);
  }
  return Object.fromEntries(inputs.sort(([left], [right]) => (left < right ? -1 : 1)));
}

function targetsOf(log, files) {
  const order = [...new Set(log)];
  const end = order.indexOf('corecompile') + 1;
  const publicAmong = (names) =>
    [...names]
      .filter((name) => /^[a-z][\w-]*$/.test(name))
      .sort()
      .join(' ');
  return {
    targetsBeforeCompile: order.slice(0, end).join(' '),
    targetsAfterCompile: order.slice(end).join(' '),
    propertiesOfTargets: publicAmong(files.propertiesOfTargets),
    itemsOfEvaluation: [...files.itemsOfEvaluation].sort().join(' '),
    itemsOfTargets: publicAmong(files.itemsOfTargets),
  };
}

function differenceIn(name, results) {
  for (const { scenario, folder, real, ours } of isApproximate(name) ? [] : results) {
    const stage = STAGES.findIndex(
      (_, at) => ours[at].get(name) !== '' && !isSameValue(ours[at].get(name), real[at].get(name), folder),
    );
    if (stage < 0) continue;
    const where = `${scenario.sdk ?? 'no SDK'} ${Object.values({ ...scenario.body, ...scenario.globals }).join(' ')}`;
    return `${name} in ${STAGES[stage]} (${where}): "${ours[stage].get(name)}", not "${real[stage].get(name)}"`;
  }
  return undefined;
}

/** As a project of the base SDK has them once it is evaluated. */
function countsOf(names, histories, results) {
  const counts = { all: names.length, computed: 0, recorded: 0, unset: 0, unknown: 0 };
  const own = results.filter(({ sdk }) => sdk === BASE_SDK);
  for (const name of names) {
    const text = histories[name]?.at(-1)?.[1];
    counts[text === null ? 'unknown' : isComputed(name, own) ? 'computed' : text ? 'recorded' : 'unset']++;
  }
  return counts;
}
