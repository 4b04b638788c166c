import { existsSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import type { AdapterNote } from './adapter.js';
import { launchChrome } from './chrome.js';
import { openProjectPage, type ProjectPage } from './page.js';

/** Headless Chrome leaves the GPU alone unless asked, and on Linux reaches it through Vulkan. */
const HARDWARE_FLAGS = ['--enable-unsafe-webgpu', '--enable-gpu'];
const VULKAN_FLAGS = ['--enable-features=Vulkan', '--use-angle=vulkan', '--disable-vulkan-surface'];
const LINUX_GPU_FILES = ['/dev/dri/renderD128', '/dev/nvidia0'];
/** A faulty driver can make the request for an adapter hang. */
const PATIENCE_MS = 20_000;

export interface GpuPage {
  chrome: ProjectPage;
  adapter: AdapterNote;
}

/** A page with a hardware adapter where there is one, and with the software adapter otherwise. */
export async function openGpuPage(): Promise<GpuPage> {
  const isLinux = process.platform === 'linux';
  if (!isLinux || LINUX_GPU_FILES.some(existsSync)) {
    const flags = [...HARDWARE_FLAGS, ...(isLinux ? VULKAN_FLAGS : [])];
    const attempt = await openWith(flags).catch(() => undefined);
    if (attempt?.adapter.isHardware) return attempt;
    await attempt?.chrome.close();
  }
  return openWith(undefined);
}

async function openWith(flags: string[] | undefined): Promise<GpuPage> {
  const chrome = await openProjectPage(launchChrome(flags));
  try {
    const adapter = await Promise.race([
      chrome.call<AdapterNote>('scripts/adapter.ts', 'describeAdapter'),
      setTimeout(PATIENCE_MS, undefined, { ref: false }),
    ]);
    if (!adapter) throw new Error('Chrome did not answer the request for a WebGPU adapter.');
    return { chrome, adapter };
  } catch (error) {
    await chrome.close();
    throw error;
  }
}
