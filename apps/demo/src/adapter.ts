// Finding and naming the WebGPU adapter. It runs on the page and in workers.

/** What the browser says of an adapter, as plain data. */
export interface AdapterFacts {
  readonly name: string;
  readonly vendor: string;
  readonly architecture: string;
  readonly device: string;
  readonly description: string;
  /** Whether the CPU is standing in for a GPU. */
  readonly software: boolean;
}

const SOFTWARE_NAMES = /swiftshader|llvmpipe|lavapipe|basic render/i;

export async function findAdapter(): Promise<GPUAdapter | null> {
  return (await navigator.gpu?.requestAdapter({ powerPreference: 'high-performance' }).catch(() => null)) ?? null;
}

export function describeAdapter({ info }: GPUAdapter): AdapterFacts {
  const { vendor, architecture, device, description } = info;
  const name = [...new Set([vendor, architecture, description])].filter(Boolean).join(' ') || 'unnamed adapter';
  const software = Boolean(info.isFallbackAdapter) || SOFTWARE_NAMES.test(name);
  return { name, vendor, architecture, device, description, software };
}

export function adapterLabel({ name, software }: AdapterFacts): string {
  return software ? `${name} (software adapter, not a GPU)` : name;
}

export function whyNoAdapter(): string {
  if (!isSecureContext) return 'Browsers offer WebGPU only over HTTPS or on localhost.';
  return navigator.gpu ? 'This browser has WebGPU but found no adapter.' : 'This browser does not have WebGPU.';
}
