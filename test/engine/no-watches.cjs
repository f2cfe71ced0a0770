// Preloaded, it makes the process behave as if the system had run out of file watches.
const fs = require('node:fs');

fs.watch = () => {
  throw Object.assign(new Error('ENOSPC: System limit for number of file watchers reached'), { code: 'ENOSPC' });
};
require('node:module').syncBuiltinESMExports();
