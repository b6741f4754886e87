// Loaded before a program, it kills MPICH's rank 1 when that flushes a file.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

if (process.env.PMI_RANK === '1') fs.fsyncSync = () => process.kill(process.pid, 'SIGKILL');
syncBuiltinESMExports();
