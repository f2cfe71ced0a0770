// `npm run conformance`: compares the built sharpwatch with Roslyn. See docs/conformance.md.
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Argument, Command, CommanderError, InvalidArgumentError } from 'commander';
import { readLanguageTests } from '../test/language/markdown.js';
import { deleteDeadCode } from './dead-code.js';
import { compareDefinitions } from './definitions.js';
import { compareErrors, compareRewound } from './errors.js';
import { scoreFaults } from './faults.js';
import { scoreImpact } from './impact.js';
import { confirmTests } from './language.js';
import { comparePlaces } from './places.js';
import { CannotRun } from './process.js';
import { ALL_GENERATORS, randomCases } from './random/index.js';
import { readUnits } from './records.js';
import { report } from './report.js';
import { Score } from './score.js';
import { standardCases } from './standard.js';
import { scoreTestFilter } from './test-filter.js';
import { plantTypos } from './typos.js';
import { removeUnused } from './unused.js';
import { compareUsages } from './usages.js';
import { Workbench } from './workbench.js';

const program = new Command('conformance').description('Compare the built sharpwatch with Roslyn').exitOverride();

scoring('language', 'confirm the Markdown tests with Roslyn, then score them whole', async (bench, options) => {
  const tests = readLanguageTests();
  const compiled = bench.compile(tests);
  const isConfirmed = await confirmTests(tests, compiled.answers, options);
  return (await scoreCases(bench, compiled, options)) && isConfirmed;
});

scoring('random', 'score seeded random programs', (bench, generator, first, count, options) =>
  scoreCases(bench, bench.compile(randomCases(generator, first, count)), options),
)
  .addArgument(new Argument('<generator>').choices(Object.keys(ALL_GENERATORS)))
  .argument('<first>', 'the first seed', wholeNumber)
  .argument('<count>', 'how many seeds', wholeNumber);

scoring('standard', 'score the annotated examples of the C# standard', (bench, checkout, options) =>
  scoreCases(bench, bench.compile(standardCases(checkout)), options),
).argument('<checkout>', 'a clone of dotnet/csharpstandard', existingPath);

scoring('solution', 'score a solution or project', async (bench, path, options) => {
  const expected = options.expected ?? bench.ask(['export', path], ['export', path]);
  const score = new Score(options).add(await readUnits(expected), await readUnits(bench.export(path)));
  return report(score, { noun: 'projects', show: options.show });
})
  .argument('<path>', 'a solution or project file', existingPath)
  .option('--incomplete', 'names that Roslyn cannot find may be unknown')
  .option('--expected <file>', "the oracle's export, made earlier", existingPath);

comparison('faults', 'plant faults one at a time and score the diagnostics', async (bench, path, count, options) =>
  report(await scoreFaults(bench, path, count, options), { noun: 'faults', show: options.show }),
)
  .argument('<solution>', 'a restored solution or project file', existingPath)
  .argument('<count>', 'how many faults', wholeNumber)
  .option('--seed <number>', 'the seed of the first fault', wholeNumber, 1)
  .option('--members', 'require the diagnostics that need method bodies too')
  .option('--incomplete', 'names that Roslyn cannot find may be unknown');

comparison('errors', 'count the broken files and lines that are named, whatever the code', compareErrors)
  .argument('<solution>', 'a restored solution or project file that does not compile', existingPath)
  .option('--expected <file>', "the oracle's diagnostics or export, made earlier", existingPath)
  .option('--before <file>', 'the same from before it broke; files with errors there are left out', existingPath);

comparison('rewind', 'put files back a few commits in a copy, and count the errors that are named', compareRewound)
  .argument('<solution>', 'a restored solution or project file', existingPath)
  .argument('<count>', 'how many files', wholeNumber)
  .option('--seed <number>', 'the seed that chooses the files and their versions', wholeNumber, 1)
  .option('--git-dir <folder>', "the repository's history, if the solution is not in a clone", existingPath)
  .option('--before <file>', "the oracle's diagnostics or export of the unchanged solution", existingPath);

comparison(
  'signatures',
  'compare the ID and signature of every member that references offer',
  fromSource('./signatures.js', 'compareSignatures'),
).argument('<path>', 'a restored solution or project file, or an unpacked reference pack', existingPath);

comparison(
  'conversions',
  'compare the kind of conversion between seeded pairs of types',
  fromSource('./conversions.js', 'compareConversions'),
)
  .argument('<path>', 'a restored solution or project file, or an unpacked reference pack', existingPath)
  .argument('<count>', 'how many pairs', wholeNumber)
  .option('--seed <number>', 'the seed of the declarations and of the pairs', wholeNumber, 1);

comparison('typos', 'misspell type names and count those that are noticed', plantTypos)
  .argument('<solution>', 'a solution, project or folder', existingPath)
  .argument('<count>', 'how many names', wholeNumber)
  .option('--seed <number>', 'the seed that chooses the names', wholeNumber, 1)
  .option('--expected <file>', "choose the names from the oracle's export", existingPath);

comparison('places', 'compare def and refs with Roslyn for random types', comparePlaces)
  .argument('<solution>', 'a restored solution or project file', existingPath)
  .argument('<count>', 'how many types', wholeNumber)
  .option('--expected <file>', "the oracle's export, made earlier", existingPath);

comparison('definitions', "compare the language server's definitions at random identifiers", compareDefinitions)
  .argument('<solution>', 'a restored solution or project file', existingPath)
  .argument('<count>', 'how many identifiers', wholeNumber)
  .option('--seed <number>', 'the seed that chooses them', wholeNumber, 1);

comparison('impact', 'check that impact holds every file that an edit breaks', scoreImpact)
  .argument('<solution>', 'a restored solution or project file', existingPath)
  .argument('<count>', 'how many breaking edits', wholeNumber)
  .option('--seed <number>', 'the seed that chooses them', wholeNumber, 1);

comparison('usages', "compare refs and implementations with Roslyn's SymbolFinder for random members", compareUsages)
  .argument('<solution>', 'a restored solution or project file', existingPath)
  .argument('<count>', 'how many members', wholeNumber)
  .option('--seed <number>', 'the seed that chooses them', wholeNumber, 1);

comparison('dead-code', 'delete what unused --symbols lists, then compile and test', deleteDeadCode)
  .argument('<solution>', 'a restored solution or project file', existingPath)
  .argument('[build...]', 'arguments for dotnet build, after --')
  .option('--closed', "take no library to be packable, so that the solution's own uses alone keep its API")
  .option('--tests <projects...>', 'the names of the test projects to run')
  .option('--framework <name>', 'the framework to test', 'net10.0');

comparison('test-filter', 'make methods throw, and check that the filter selects each test that fails', scoreTestFilter)
  .argument('<solution>', 'a restored solution or project file', existingPath)
  .argument('<count>', 'how many methods', wholeNumber)
  .argument('[build...]', 'arguments for dotnet build, after --')
  .option('--seed <number>', 'the seed that chooses them', wholeNumber, 1)
  .option('--project <name>', 'the project whose methods throw; by default all but the tests')
  .option('--tests <projects...>', 'the names of the test projects to run; by default all')
  .option('--framework <name>', 'the framework to test', 'net10.0');

comparison('unused', 'remove the references that unused names, and compile', removeUnused)
  .argument('<solution>', 'a restored solution file', existingPath)
  .argument('[restore...]', 'arguments for dotnet restore, after --');

comparison('time', "print Roslyn's times to load, search and take edits", (bench, path, type) => {
  process.stdout.write(readFileSync(bench.ask(['time', path, type], ['time', path, type])));
  return true;
})
  .argument('<solution>', 'a restored solution or project file', existingPath)
  .argument('<type>', 'the simple name of a class to search for and edit');

program
  .command('sdk')
  .description("compare the built-in SDK with the installed one, wherever a user's file can read a property")
  .option('--write', 'record the values of the installed SDK')
  .option('--show <count>', 'differences to print', wholeNumber, 50)
  .action(async (options) => {
    const { compareSdk } = await import('./msbuild/sdk-profile.js');
    process.exitCode = (await compareSdk(options)) ? 0 : 1;
  });

program
  .command('evaluation')
  .description("compare the properties and items of each project with MSBuild's")
  .argument('<path>', 'a solution, project or folder', existingPath)
  .option('-c, --configuration <name>', 'the configuration to evaluate')
  .option('--targets', "also run the targets before the compiler, and compare the compiler's inputs; needs a restore")
  .option('--every <number>', 'compare only every nth unit', wholeNumber, 1)
  .option('--show <count>', 'differences to print', wholeNumber, 50)
  .action(async (path, options) => {
    const { compareEvaluation } = await import('./msbuild/evaluation.js');
    process.exitCode = (await compareEvaluation(path, options)) ? 0 : 1;
  });

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) console.error(error instanceof CannotRun ? error.message : error);
  process.exitCode = error.exitCode === 0 ? 0 : 2;
}

/** `compare` takes a workbench, the arguments and the options, and returns whether everything agreed. */
function comparison(name, description, compare) {
  const command = program.command(name).description(description);
  return command
    .option('--keep <folder>', "keep the cases and Roslyn's answers there, and reuse them")
    .option('--show <count>', 'faults to print of each kind', wholeNumber, 10)
    .action(async () => {
      const bench = new Workbench(command.opts());
      try {
        process.exitCode = (await compare(bench, ...command.processedArgs, command.opts())) ? 0 : 1;
      } finally {
        await bench.close();
      }
    });
}

/** A comparison of two whole exports. */
function scoring(name, description, compare) {
  return comparison(name, description, compare)
    .option('--members', 'score the uses of members, and the diagnostics that need method bodies')
    .option('--spans', "compare each diagnostic's column and length")
    .option('--bare', 'run sharpwatch with no SDK and no packages');
}

/** Cases need nothing but the framework, which the embedded index covers, so `bare` excuses nothing here. */
async function scoreCases(bench, { folder, answers }, { show, members, spans }) {
  const caseOf = (unitName) => unitName.split('/')[0];
  const score = new Score({ members, spans }).add(
    await readUnits(answers),
    await readUnits(bench.export(folder)),
    caseOf,
  );
  return report(score, { noun: 'cases', show, root: folder });
}

/** These comparisons call the binder itself, which the built package does not export. */
function fromSource(module, name) {
  return async (...args) => {
    (await import('tsx/esm/api')).register();
    return (await import(module))[name](...args);
  };
}

function wholeNumber(text) {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

function existingPath(path) {
  if (!existsSync(path)) throw new InvalidArgumentError('It does not exist.');
  return resolve(path);
}
