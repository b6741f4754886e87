// Another name for the `bitonic-sort` command, with the same arguments:
//
//   mpiexec -n 8 node sort-file.js input.bin output.bin --type f32 [--descending] [--strategy smart]
import '../bin/bitonic-sort.js';
