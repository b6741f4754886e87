// Loaded before a program, it makes MPICH's rank 1 go wrong as it flushes a file. FAULT is ENOSPC or a signal.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

const { FAULT, PMI_RANK } = process.env;
const fillDisk = () => fs.writeFileSync('/dev/full', 'x');
if (PMI_RANK === '1') fs.fsyncSync = FAULT === 'ENOSPC' ? fillDisk : () => process.kill(process.pid, FAULT);
syncBuiltinESMExports();
