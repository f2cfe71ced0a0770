// Our XML reader, against a conforming parser.
import { SaxesParser } from 'saxes';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parseXml } from '../../src/projects/io/xml.js';
import { randomNumbers } from './fixture.js';

const DOCUMENT = `<?xml version="1.0"?>\r
<!-- <Not/> -->
<Project a="1 &lt; 2" b='"&#65;&#x42;"' xmlns:x="u">\r
  <Größe   c = "x > y"/>
  <x:B>one&amp;two<![CDATA[<&>]]>three</x:B >
  <C><D e="" /></C>
</Project>
`;

/** Undefined for text that is not XML. */
function conformingTree(text) {
  const parser = new SaxesParser();
  const open = [{ children: [], text: '' }];
  parser.on('opentag', ({ name, attributes }) => {
    open.at(-1).children.push({ name, attributes, children: [], text: '' });
    open.push(open.at(-1).children.at(-1));
  });
  parser.on('closetag', () => open.pop());
  for (const event of ['text', 'cdata']) parser.on(event, (content) => (open.at(-1).text += content));
  try {
    parser.write(text).close();
    return open[0].children[0];
  } catch {
    return undefined;
  }
}

function shapeOf({ name, attributes, children, text }) {
  const squeeze = (value) => value.replace(/\s/g, '');
  return [
    name,
    Object.entries(attributes).map(([key, value]) => [key, squeeze(value)]),
    squeeze(text),
    children.map(shapeOf),
  ];
}

test('reads attributes, entities, CDATA and lines', () => {
  const root = parseXml(DOCUMENT);
  assert.equal(root.attributes, { a: '1 < 2', b: '"AB"', 'xmlns:x': 'u' });
  assert.equal(
    root.children.map(({ name, text, line }) => [name, text, line]),
    [
      ['Größe', '', 4],
      ['x:B', 'one&two<&>three', 5],
      ['C', '', 6],
    ],
  );
});

test('names the fault and its line', () => {
  assert.equal(parseXml('<A>\n<B>\n</A>'), { failure: '</A> does not close <B>', line: 3 });
  assert.match(parseXml('<A>\n<<<<<<< HEAD\n</A>').failure, 'not followed by a name');
  assert.match(parseXml('').failure, 'no root element');
  assert.match(parseXml('<A>'.repeat(100_000)).failure, 'nested more than 256');
});

test('expands no entity that a document declares', () => {
  const declared = '<!DOCTYPE A [<!ENTITY outside SYSTEM "secret.txt"><!ENTITY inside "x">]>';
  assert.match(parseXml(`${declared}<A>&outside;</A>`).failure, '"&outside;" is not a known entity');
  assert.match(parseXml(`${declared}<A>&inside;</A>`).failure, '"&inside;" is not a known entity');
});

test('gives the same tree for every damaged document that is still XML, and never throws', () => {
  const random = randomNumbers(11);
  const pieces = ['<', '>', '/', '"', "'", '&', ';', ' ', '\n', '=', '<E/>', '<!--x-->', '&gt;', 'z', '<?p?>', ''];
  let compared = 0;
  for (let round = 0; round < 3000; round++) {
    const at = random(DOCUMENT.length);
    const text = DOCUMENT.slice(0, at) + pieces[random(pieces.length)] + DOCUMENT.slice(at + random(3));
    const [ours, expected] = [parseXml(text), conformingTree(text)];
    if (!expected) continue;
    assert.is(ours.failure, undefined, text);
    assert.equal(shapeOf(ours), shapeOf(expected), text);
    compared++;
  }
  assert.ok(compared > 300);
});

test.run();
