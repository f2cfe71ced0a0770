// Has a headless Neovim use the built language server. It needs `nvim`, 0.7 or later, on the PATH.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const inClone = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const folder = realpathSync(mkdtempSync(join(tmpdir(), 'sharpwatch neovim-')));
const shop = join(folder, 'shop');
try {
  cpSync(inClone('examples/shop'), shop, { recursive: true, filter: (path) => !path.endsWith('.sharpwatch') });
  const env = {
    ...process.env,
    SHARPWATCH_COMMAND: JSON.stringify([process.execPath, inClone('dist/cli/main.js'), 'lsp']),
    SHARPWATCH_SCRIPT: inClone('scripts/editors/drive.lua'),
    XDG_CACHE_HOME: folder,
    XDG_STATE_HOME: folder,
  };
  const input = [
    '--headless',
    '--clean',
    '-n',
    'Shop.Orders/Cart.cs',
    '-c',
    'lua dofile(vim.env.SHARPWATCH_SCRIPT)',
    '-c',
    'cquit 1',
  ];
  const { status, error } = spawnSync('nvim', input, { cwd: shop, env, stdio: ['ignore', 'inherit', 'inherit'] });
  if (error) console.error(`Neovim cannot be run (${error.message}); install it, as with \`apt-get install neovim\`.`);
  process.exitCode = status ?? 2;
} finally {
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
