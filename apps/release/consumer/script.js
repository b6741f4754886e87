import { check } from './check.js';

console.log(JSON.stringify({ versions: process.versions, places: await check(['wasm', 'threads']) }));
