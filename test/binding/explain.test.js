import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { Binder } from '../../src/binding/index.js';
import { Workbench } from './workbench.js';

const test = suite('explanations');

/** Three copies of one project stand for its frameworks. Returns why each listed candidate lost. */
function rejectionsWhenReferencing(...indexes) {
  const workbench = new Workbench();
  const copies = [0, 1, 2].map(() => workbench.addProject('Core', { 'Item.cs': 'public class Item { }' }));
  const references = indexes.map((index) => copies[index]);
  const app = workbench.addProject('App', { 'A.cs': 'class A { Item item; }' }, { references });
  const { steps } = new Binder(workbench.table).explain(app, 'A.cs', 1, 11);
  return steps.flatMap(({ candidates }) => candidates).map(({ rejection }) => rejection);
}

test("the referenced copy of a type is listed without other frameworks' copies, whichever came first", () => {
  for (const index of [0, 1, 2]) assert.equal(rejectionsWhenReferencing(index), [undefined]);
});

test('a type of which no copy is referenced is listed once', () => {
  assert.equal(rejectionsWhenReferencing(), ['Core.csproj is not referenced for this framework']);
});

test('the overloads that a lookup finds are listed as one method group', () => {
  const workbench = new Workbench();
  const app = workbench.addProject('App', { 'A.cs': 'class A { void Cut(int a) { Cut(1); } void Cut(string a) { } }' });
  const { steps } = new Binder(workbench.table).explain(app, 'A.cs', 1, 29);
  assert.equal(
    steps.flatMap(({ candidates }) => candidates).map(({ symbol }) => symbol),
    ['M:A.Cut'],
  );
});

test.run();
