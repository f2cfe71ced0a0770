// Checks the expectations written in the Markdown tests against Roslyn.
import { unmetExpectations } from '../test/language/expectations.js';
import { folderOf } from './cases.js';
import { isRequired } from './codes.js';
import { readRecords } from './records.js';
import { share } from './report.js';

/** Prints what Roslyn contradicts, and returns whether it confirms every test. */
export async function confirmTests(tests, answers, options) {
  const observed = await observationsIn(answers, options);
  let confirmed = 0;
  for (const test of tests) {
    const problems = test.projects.flatMap((project) =>
      Object.entries(project.expectations).flatMap(([file, expectations]) =>
        unmetExpectations(expectations, observed.get(`${folderOf(test, project)}/${file}`) ?? nothingObserved()),
      ),
    );
    for (const problem of problems) console.log(`Roslyn disagrees: ${problem} (${test.title})`);
    if (problems.length === 0) confirmed++;
  }
  console.log(`tests confirmed by Roslyn ${share(confirmed, tests.length)}`);
  return confirmed === tests.length;
}

const nothingObserved = () => ({
  reference: [],
  member: [],
  declaration: [],
  attribute: [],
  diagnostic: [],
  isCompiler: true,
});

async function observationsIn(path, options) {
  const files = new Map();
  for await (const record of readRecords(path)) {
    if (record.record === 'project') continue;
    if (record.record === 'diagnostic') record.isUnchecked = !isRequired(record, options);
    if (!files.has(record.file)) files.set(record.file, nothingObserved());
    files.get(record.file)[record.record].push(record);
  }
  return files;
}
