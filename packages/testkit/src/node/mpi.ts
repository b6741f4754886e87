/** The words that start a program on some ranks of this machine, with all their traffic in memory or on loopback. */
export function mpiLauncher(family: 'mpich' | 'openmpi', ranks: number): string[] {
  const words = {
    mpich: '-iface lo -hosts localhost -genv UCX_TLS self,sm -genv UCX_NET_DEVICES lo',
    openmpi:
      '--allow-run-as-root --oversubscribe --bind-to none --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo',
  };
  return [`mpiexec.${family}`, ...words[family].split(' '), '-n', String(ranks)];
}
