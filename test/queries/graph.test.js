// The graph, its cycles, and the algorithms under them.
import Sqlite from 'better-sqlite3';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  componentsOf,
  feedbackEdgesOf,
  shortestPath,
  stagesOf,
  subgraphOf,
  cyclicComponentsOf,
} from '../../src/queries/graph/digraph.js';
import { inWorkspace } from '../engine/workspace.js';
import { placeOf, solutionWith, STORE } from './store.js';

const edgesOf = (nodes) =>
  nodes.flatMap(({ name, dependencies }) =>
    dependencies.map(({ id, isDeclared, weight }) => `${name} ${isDeclared ? '=>' : '->'} ${id} ${weight}`),
  );

test(
  'projects come in stages, with declared and used edges, and the reason for each',
  inWorkspace(STORE, async (workspace) => {
    workspace.write({ 'Core/Broken.cs': 'class Broken { Absent field; }' });
    const { graph } = await workspace.index();
    assert.equal(
      graph
        .projects()
        .map(({ name, stage, files, errors, dependents, isTest }) => [
          name,
          stage,
          files,
          errors,
          dependents.length,
          isTest,
        ]),
      [
        ['Core', 0, 4, 1, 1, false],
        ['Spare', 0, 1, 0, 1, false],
        ['Data', 1, 1, 0, 1, false],
        ['Shop', 2, 1, 0, 1, false],
        ['Tests', 3, 1, 0, 0, true],
      ],
    );
    const nodes = graph.nodes();
    assert.equal(edgesOf(nodes), [
      'Data => Core/Core.csproj 1',
      'Shop -> Core/Core.csproj 10',
      'Shop => Data/Data.csproj 1',
      'Shop => Spare/Spare.csproj 0',
      'Tests => Shop/Shop.csproj 1',
    ]);
    assert.equal(
      nodes.filter((node) => node.isOnLongestChain).map(({ name }) => name),
      ['Core', 'Data', 'Shop', 'Tests'],
    );
    assert.equal(edgesOf(graph.nodes({ level: 'namespace', only: ['Sh*', 'Data'] })), ['Shop -> N:Data 1']);
    assert.ok(edgesOf(graph.nodes({ level: 'type' })).includes('Core.Item -> T:Core.Money 3'));

    const stepsOf = (...names) => graph.why(...names).map(({ to, references }) => `${to} ${placeOf(references[0])}`);
    assert.equal(stepsOf('Shop', 'Core'), [
      'Data/Data.csproj Shop/Cart.cs:5:8',
      'Core/Core.csproj Data/OrderRepository.cs:2:44',
      'Core/Core.csproj Shop/Cart.cs:2:20',
    ]);
    assert.equal(stepsOf('Book', 'Money'), ['T:Core.Item Shop/Cart.cs:11:21', 'T:Core.Money Core/Item.Weight.cs:2:36']);
    assert.equal(stepsOf('Shop', 'Data', 'namespace'), ['N:Data Shop/Cart.cs:5:8']);
    assert.equal(stepsOf('Core', 'Shop'), []);
    assert.throws(() => graph.why('Book', 'N:Core'), /two projects, two namespaces, two types or two members/);
    assert.equal(graph.cycles(), []);
  }),
);

const TANGLED = solutionWith({
  Left: [
    ['Right'],
    {
      'A.cs':
        'namespace A { class One { B.Two x, y; B.Two z; } }\nnamespace B { class Two { C.Three x; C.Three y; } }\nnamespace C { class Three { A.One x; } }',
    },
  ],
  Right: [['Left'], {}],
});

test(
  "a project's errors include those in bodies",
  inWorkspace(STORE, async (workspace) => {
    workspace.write({ 'Core/Broken.cs': 'class Broken { Absent field; int Count() => "none"; }' });
    const { graph } = await workspace.index();
    assert.is(graph.projects().find(({ name }) => name === 'Core').errors, 2);
  }),
);

test(
  "an edge's counts are those of its places, and damaged places are not counted",
  inWorkspace(STORE, async (workspace) => {
    const { graph, database } = await workspace.index();
    const edges = graph
      .nodes({ level: 'type' })
      .flatMap(({ id, dependencies }) => dependencies.map((edge) => [id, edge]));
    assert.ok(edges.some(([, { memberUses }]) => memberUses > 0));
    for (const [from, { id, weight, memberUses }] of edges) {
      const [{ references, memberReferences }] = graph.why(from, id);
      assert.equal([references.length, memberReferences.length], [weight, memberUses], `${from} ${id}`);
    }
    new Sqlite(database.name).exec("UPDATE member_use SET places = '[['").close();
    assert.throws(
      () => graph.nodes(),
      ({ name }) => name === 'DamageError',
    );
  }),
);

test(
  'a cycle comes with the lightest references that break it',
  inWorkspace(TANGLED, async (workspace) => {
    const { graph } = await workspace.index();
    const [projects, namespaces, ...others] = graph.cycles();
    assert.equal(
      [projects.members, projects.breaks.length, others],
      [['Left/Left.csproj', 'Right/Right.csproj'], 1, []],
    );
    assert.equal(namespaces.example, ['N:C', 'N:A', 'N:B']);
    assert.equal(
      namespaces.breaks.flatMap(({ references }) => references.map(placeOf)),
      ['Left/A.cs:3:31'],
    );
    assert.ok(graph.projects().every(({ isOnCycle }) => isOnCycle));
  }),
);

const digraphs = fc
  .array(fc.tuple(fc.nat(7), fc.nat(7), fc.integer({ min: 1, max: 9 })), { maxLength: 25 })
  .map((edges) => {
    const graph = new Map(Array.from({ length: 8 }, (_, node) => [String(node), new Map()]));
    for (const [from, to, weight] of edges) graph.get(String(from)).set(String(to), weight);
    return graph;
  });
const holdsForAll = (property) => fc.assert(fc.property(digraphs, property), { seed: 7, numRuns: 300 });

test('a component is exactly the nodes that reach each other, and stages rise along the other edges', () =>
  holdsForAll((graph) => {
    const components = componentsOf(graph);
    const { stages, longestChain } = stagesOf(graph);
    assert.is(longestChain.length, Math.max(...stages.values()) + 1);
    for (const [from, targets] of graph) {
      for (const to of graph.keys()) {
        const areTogether = components.some((members) => members.includes(from) && members.includes(to));
        assert.is(areTogether, from === to || Boolean(shortestPath(graph, from, to) && shortestPath(graph, to, from)));
        if (targets.has(to) && !areTogether) assert.ok(stages.get(from) > stages.get(to));
      }
    }
  }));

test('the breaking edges leave no cycle, and each of them is needed for that', () =>
  holdsForAll((graph) => {
    const edges = feedbackEdgesOf(graph);
    const hasCycleWithout = (removed) => {
      const rest = subgraphOf(graph, graph.keys());
      for (const [from, to] of removed) rest.get(from).delete(to);
      return cyclicComponentsOf(rest).length > 0;
    };
    assert.not(hasCycleWithout(edges));
    for (const spared of edges) assert.ok(hasCycleWithout(edges.filter((edge) => edge !== spared)));
  }));

test('a chain longer than the call stack is deep has its stages', () => {
  const length = 30_000;
  const chain = new Map(
    Array.from({ length }, (_, node) => [String(node), new Map(node + 1 < length ? [[String(node + 1), 1]] : [])]),
  );
  assert.is(stagesOf(chain).stages.get('0'), length - 1);
});

test.run();
