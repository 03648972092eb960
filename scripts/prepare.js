// Builds the package when npm installs or packs it.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

// npm 10 also prepares a checkout for each `npm exec` in it, which would rebuild under other runs.
const isOnlyRunning = process.env.npm_command === 'exec' && existsSync('dist/cli/onebit.js');

if (!isOnlyRunning) execSync('npm run build', { stdio: 'inherit' });
