// Generates the networks and the tuning values, compiles assembly/ with them, and writes the module as text for the bundle to include.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import * as tuning from '../src/tuning.ts';
import { networksSource } from './networks.ts';

mkdirSync('generated', { recursive: true });
writeFileSync('generated/networks.ts', networksSource());
const numbers = Object.entries(tuning).filter(([, value]) => typeof value === 'number');
writeFileSync(
  'generated/tuning.ts',
  numbers.map(([name, value]) => `export const ${name}: usize = ${value};\n`).join(''),
);

// `--debug` keeps function names, for profiles.
const { error } = await asc.main(['--config', 'asconfig.json', ...process.argv.slice(2)], { stderr: process.stderr });
if (error) throw error;

const base64 = readFileSync('generated/kernels.wasm').toString('base64');
writeFileSync('generated/module.ts', `export const MODULE_BASE64: string = '${base64}';\n`);
