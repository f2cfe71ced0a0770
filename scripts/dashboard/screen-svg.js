// Draws an emulated terminal's screen as SVG. Frames and blocks are shapes, so that they join up in any font.
const WIDTH = 9;
const HEIGHT = 20;
const MARGIN = 14;
const FONTS = "ui-monospace, SFMono-Regular, Menlo, Consolas, 'DejaVu Sans Mono', monospace";

/** From the top left corner of a cell. */
const STROKES = {
  '─': 'm0 10.5h9',
  '│': 'm4.5 0v20',
  '┃': 'm3.5 0v20m1 0v-20m1 0v20',
  '╭': 'm9 10.5q-4.5 0 -4.5 4.5v5',
  '╮': 'm0 10.5q4.5 0 4.5 4.5v5',
  '╰': 'm9 10.5q-4.5 0 -4.5 -4.5v-6',
  '╯': 'm0 10.5q4.5 0 4.5 -4.5v-6',
  '├': 'm4.5 0v20m0 -9.5h4.5',
  '└': 'm4.5 0v10.5h4.5',
};
const BLOCKS = '▁▂▃▄▅▆▇█';

/** `lines` are those of an xterm.js buffer, in which the dashboard has used 256 colours or none. */
export function screenToSvg(lines, { background = '#16181d', foreground = '#d8dee9' } = {}) {
  const shapes = [];
  const texts = [];
  const strokes = new Map();
  for (const [row, line] of lines.entries()) {
    const y = row * HEIGHT;
    for (const { look, cells } of runsOf(line, background, foreground)) {
      if (look.paper !== background) shapes.push(rectangle(cells[0].x, y, cells.length * WIDTH, HEIGHT, look.paper));
      if (look.isUnderlined) shapes.push(rectangle(cells[0].x, y + HEIGHT - 3, cells.length * WIDTH, 1, look.ink));
      const letters = [];
      for (const { x, character } of cells) {
        const height = 2 * (BLOCKS.indexOf(character) + 1);
        if (STROKES[character]) strokes.set(look.ink, `${strokes.get(look.ink) ?? ''}M${x} ${y}${STROKES[character]}`);
        else if (height > 0) shapes.push(rectangle(x, y + HEIGHT - 4 - height, WIDTH - 1, height, look.ink));
        else if (character !== ' ') letters.push({ x, character });
      }
      if (letters.length > 0) texts.push(text(letters, y + HEIGHT - 5, look));
    }
  }
  const [width, height] = [lines[0].length * WIDTH + 2 * MARGIN, lines.length * HEIGHT + 2 * MARGIN];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    '<title>The sharpwatch dashboard</title>',
    `<rect width="${width}" height="${height}" rx="8" fill="${background}"/>`,
    `<g transform="translate(${MARGIN} ${MARGIN})" font-family="${FONTS}" font-size="15">`,
    ...shapes,
    ...[...strokes].map(([ink, path]) => `<path fill="none" stroke="${ink}" d="${path}"/>`),
    ...texts,
    '</g></svg>\n',
  ].join('\n');
}

function runsOf(line, background, foreground) {
  const runs = [];
  for (let column = 0; column < line.length; column++) {
    const cell = line.getCell(column);
    const colors = [
      cell.isFgPalette() ? paletteColor(cell.getFgColor()) : foreground,
      cell.isBgPalette() ? paletteColor(cell.getBgColor()) : background,
    ];
    const [ink, paper] = cell.isInverse() ? colors.reverse() : colors;
    const look = {
      ink: cell.isDim() ? `${ink}99` : ink,
      paper,
      isBold: !!cell.isBold(),
      isUnderlined: !!cell.isUnderline(),
    };
    if (JSON.stringify(look) !== JSON.stringify(runs.at(-1)?.look)) runs.push({ look, cells: [] });
    runs.at(-1).cells.push({ x: column * WIDTH, character: cell.getChars() || ' ' });
  }
  return runs;
}

/** From 16 on, the 256 colours are a cube of six levels and then a ramp of greys. */
function paletteColor(index) {
  const level = (step) => (step === 0 ? 0 : 55 + 40 * step);
  const channels = [36, 6, 1].map((unit) =>
    index >= 232 ? 8 + 10 * (index - 232) : level(Math.floor((index - 16) / unit) % 6),
  );
  return `#${Buffer.from(channels).toString('hex')}`;
}

function rectangle(x, y, width, height, fill) {
  return `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${fill}"/>`;
}

function text(letters, y, { ink, isBold }) {
  const content = letters.map(({ character }) => character.replace(/[&<>]/, (sign) => `&#${sign.charCodeAt(0)};`));
  const weight = isBold ? ' font-weight="bold"' : '';
  return `<text x="${letters.map(({ x }) => x).join(' ')}" y="${y}" fill="${ink}"${weight}>${content.join('')}</text>`;
}
