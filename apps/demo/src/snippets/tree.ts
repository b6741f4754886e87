import { adaptiveSort, traceSort } from '@bitonic/tree';

const words = ['merge', 'split', 'tree', 'spare', 'root'];
for (const { level, comparisons } of traceSort(words)) console.log(level, comparisons);

adaptiveSort(words, (a, b) => a.length - b.length); // in place, and stable
