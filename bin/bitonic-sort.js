#!/usr/bin/env node
// The command of @bitonic/mpi, for the root package that a git URL installs.
import { main } from '../dist/mpi/command.js';

await main(process.argv.slice(2));
