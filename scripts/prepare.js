// npm runs this to make a package of a git URL. pnpm uses `prepack` for that, and runs this after every install.
import { run, runByPnpm } from './shell.js';

if (!runByPnpm()) run('npm', ['run', 'prepack']);
