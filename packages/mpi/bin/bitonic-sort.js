#!/usr/bin/env node
// Package managers link a command when they install, which in a clone is before dist/ is built. This file is always there.
import { main } from '../dist/command.js';

await main(process.argv.slice(2));
