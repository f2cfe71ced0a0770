// Runs the Markdown language tests. ONLY=text runs those whose page or title holds that text.
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { analyze } from './analyze.js';
import { unmetExpectations } from './expectations.js';
import { readLanguageTests } from './markdown.js';

const language = suite('language');

for (const { page, title, projects } of readLanguageTests()) {
  const name = `${page}: ${title}`;
  if (!name.includes(process.env.ONLY ?? '')) continue;
  language(name, () => {
    const problems = [...analyze(projects)].flatMap(({ expectations, observed }) =>
      unmetExpectations(expectations, observed),
    );
    assert.ok(problems.length === 0, problems.join('\n'));
  });
}

language.run();
