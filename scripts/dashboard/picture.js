// Makes docs/dashboard.svg: runs the built dashboard on a copy of the example, edits that, and draws the screen.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CLI, PseudoTerminal } from './pseudo-terminal.js';
import { screenToSvg } from './screen-svg.js';

/** Some ordinary saves, and then the renaming of a method that other files use. */
const EDITS = [
  ['Shop.App/Stock.cs', '6.40m', '6.80m'],
  ['Shop.Orders/Discounts/LineDiscount.cs', 'LeastQuantity = 10', 'LeastQuantity = 12'],
  ['Shop.Catalog/Product.cs', 'Crockery,', 'Crockery,\n    Books,'],
  ['Shop.App/Receipt.cs', 'You save', 'You have saved'],
  ['Shop.App/Program.cs', '"mug"', '"mocha"'],
  ['Shop.Catalog/Money.cs', 'EUR', 'CHF'],
  ['Shop.Orders/Cart.cs', 'void Add(', 'void AddLine('],
];

const root = mkdtempSync(join(tmpdir(), 'sharpwatch-picture-'));
cpSync(new URL('../../examples/shop', import.meta.url), root, {
  recursive: true,
  filter: (path) => !path.endsWith('.sharpwatch'),
});
const terminal = new PseudoTerminal([process.execPath, CLI], { cwd: root, columns: 116, rows: 26 });
try {
  await terminal.shows('No problems');
  for (const [file, before, after] of EDITS) {
    writeFileSync(join(root, file), readFileSync(join(root, file), 'utf8').replace(before, after));
    await terminal.shows(`Last save ${file.split('/').at(-1)}`);
  }
  await terminal.shows(/ 1 of \d+ ─/);
  terminal.type('jj');
  await terminal.shows(/3 of \d+ ─[^]*\^{3}[^]*q quit/);
  writeFileSync(new URL('../../docs/dashboard.svg', import.meta.url), screenToSvg(terminal.lines));
} finally {
  await terminal.close();
  rmSync(root, { recursive: true, force: true });
}
