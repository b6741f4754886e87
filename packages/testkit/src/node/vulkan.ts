import { existsSync, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** The environment in which Vulkan finds only SwiftShader, for a child process that starts Dawn itself. */
export function swiftShaderEnvironment(): Record<string, string> {
  const folders = ['/usr/lib/chromium', '/usr/lib64/chromium-browser', '/usr/lib/chromium-browser'];
  return driverEnvironment(folders, /^vk_swiftshader_icd\.json$/, 'chromium-common');
}

/** The environment in which Vulkan finds only lavapipe. */
export function lavapipeEnvironment(): Record<string, string> {
  return driverEnvironment(['/usr/share/vulkan/icd.d'], /^lvp_icd(\.(x86_64|aarch64))?\.json$/, 'mesa-vulkan-drivers');
}

function driverEnvironment(folders: string[], manifest: RegExp, debianPackage: string): Record<string, string> {
  for (const folder of folders.filter((path) => existsSync(path))) {
    const file = readdirSync(folder).find((name) => manifest.test(name));
    if (file) return { VK_ICD_FILENAMES: join(folder, file), XDG_RUNTIME_DIR: process.env.XDG_RUNTIME_DIR ?? tmpdir() };
  }
  throw new Error(`No software Vulkan driver in ${folders.join(', ')}; install ${debianPackage} and libvulkan1.`);
}
