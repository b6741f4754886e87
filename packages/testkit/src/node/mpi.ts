const LAUNCHER_FLAGS = {
  mpich: '-iface lo -hosts localhost -genv UCX_NET_DEVICES lo',
  openmpi: '--allow-run-as-root --oversubscribe --bind-to none --mca pml ob1 --mca oob_tcp_if_include lo',
};

const TRANSPORT_FLAGS = {
  memory: { mpich: '-genv UCX_TLS self,sm', openmpi: '--mca btl self,vader' },
  tcp: {
    mpich: '-genv UCX_TLS self,tcp -genv MPIR_CVAR_NOLOCAL 1',
    openmpi: '--mca btl self,tcp --mca btl_tcp_if_include lo',
  },
};

/** The words that start a program on some ranks of this machine, with all their traffic in memory or on loopback. */
export function mpiLauncher(
  family: 'mpich' | 'openmpi',
  ranks: number,
  transport: 'memory' | 'tcp' = 'memory',
): string[] {
  const flags = `${LAUNCHER_FLAGS[family]} ${TRANSPORT_FLAGS[transport][family]}`;
  return [`mpiexec.${family}`, ...flags.split(' '), '-n', String(ranks)];
}
