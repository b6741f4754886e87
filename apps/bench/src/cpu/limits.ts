// What no sort in WebAssembly can beat: the fastest native sort, and a copy of the memory.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { assertSameBits, copyOf, type Keys, makeKeys, typeOf } from '@bitonic/testkit';
import { type Cell, type Contender, race, type Suite, sizeLabel, timed, wants } from '../harness/index.ts';
import { bitonic, HEADLINE_CALLS, standardLength, Workload } from './workload.ts';

/** Compiles and loads the wrapper. Resolves to nothing where the compiler or Highway is missing. */
async function loadVqsort() {
  const folder = mkdtempSync(join(tmpdir(), 'bitonic-vqsort-'));
  try {
    const [source, output] = [fileURLToPath(new URL('vqsort.cc', import.meta.url)), join(folder, 'vqsort.so')];
    const { status } = spawnSync('c++', ['-O2', '-shared', '-fPIC', source, '-o', output, '-lhwy_contrib', '-lhwy']);
    if (status !== 0) return undefined;
    const library = (await import('koffi')).default.load(output);
    const chooseVectors = library.func('const char *choose_vectors(bool)');
    const contender = (work: Workload, type: string, narrow: boolean): Contender => {
      const sortNatively = library.func(`void sort_${type}(void *, size_t)`);
      const prepare = work.contender({
        sort(keys) {
          sortNatively(keys, keys.length);
          return keys;
        },
      });
      return () => {
        chooseVectors(narrow);
        return prepare();
      };
    };
    return { contender, vectors: `vqsort ran on ${chooseVectors(false)}, and on ${chooseVectors(true)} for 128 bits.` };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function copying(keys: Keys): Contender {
  return () => {
    const [from, to] = [copyOf(keys), makeKeys(typeOf(keys), keys.length, 'random-bits')];
    return timed(
      () => (to as Uint8Array).set(from as Uint8Array),
      () => assertSameBits(to, keys),
    );
  };
}

export const limits: Suite = {
  name: 'limits',
  groups: ['cpu'],
  summary: "native vqsort (where Debian's libhwy-dev and g++ are installed) and a memory copy",
  async run(settings) {
    const length = standardLength(settings);
    const vqsort = await loadVqsort();
    const rows: Cell[][] = [];
    for (const { call, type } of HEADLINE_CALLS) {
      const label = `${call} ${type}`;
      if (call !== 'sort' || !wants(settings, label)) continue;
      const keys = makeKeys(type, length);
      const work = new Workload(call, [keys]);
      const times = await race<string>(settings, label, {
        bitonic: work.contender(bitonic),
        copy: copying(keys),
        ...(vqsort && { narrow: vqsort.contender(work, type, true), wide: vqsort.contender(work, type, false) }),
      });
      rows.push([label, ...['bitonic', 'narrow', 'wide', 'copy'].map((name) => times[name] ?? null)]);
    }
    const names = ['Bitonic', 'vqsort, 128-bit', 'vqsort, widest', 'Memory copy'];
    const columns = ['Call', ...names.map((name) => `${name} (ms)`)];
    const note = vqsort?.vectors ?? 'vqsort did not run: it needs libhwy-dev and g++.';
    return [{ id: 'limits', title: `The limits, on ${sizeLabel(length)} random keys`, note, columns, rows }];
  },
};
