/* The WebGPU stacks that can run the GPU suite. Each installs what it lacks as it opens. */
import { existsSync, readdirSync } from 'node:fs';
import puppeteer from 'puppeteer';
import { openProjectPage } from '../../scripts/page.js';
import { installWithApt, placesOnPath } from '../../scripts/system.js';
import { openDeno } from './deno.js';

const VULKAN_DRIVERS = '/usr/share/vulkan/icd.d';
const FIREFOX_PREFERENCES = { 'dom.webgpu.enabled': true, 'gfx.webgpu.ignore-blocklist': true };

export const STACKS = {
  chrome: () => inBrowser(),
  deno() {
    ensureVulkan();
    return openDeno();
  },
  firefox() {
    ensureVulkan();
    const settings = { executablePath: ensureFirefox(), extraPrefsFirefox: FIREFOX_PREFERENCES };
    return inBrowser(puppeteer.launch({ browser: 'firefox', protocolTimeout: 0, ...settings }));
  },
};

async function inBrowser(launch?) {
  const { page, call, close } = await openProjectPage(launch);
  return {
    runCase: (name) => call('test/support/in-page.ts', 'runCase', name),
    /** Starts anew, with this file wherever the cases import the library's entry. */
    async takeEntryFrom(path) {
      await page.reload();
      const content = JSON.stringify({ imports: { '/src/index.ts': path } });
      await page.addScriptTag({ type: 'importmap', content });
    },
    close,
  };
}

/** On Linux these stacks need a Vulkan driver. Mesa's include lavapipe, which needs no GPU. */
function ensureVulkan() {
  if (process.platform !== 'linux') return;
  const drivers = existsSync(VULKAN_DRIVERS) ? readdirSync(VULKAN_DRIVERS) : [];
  if (drivers.some((file) => file.startsWith('lvp_'))) return;
  installWithApt('lavapipe', ['mesa-vulkan-drivers', 'libvulkan1']);
}

function ensureFirefox() {
  const find = () =>
    [
      process.env.FIREFOX_PATH ?? '',
      ...['firefox-esr', 'firefox'].flatMap(placesOnPath),
      '/Applications/Firefox.app/Contents/MacOS/firefox',
    ].find(existsSync);
  if (!find()) installWithApt('Firefox', ['firefox-esr']);
  if (!find()) throw new Error('Firefox was not found. Install it, and set FIREFOX_PATH to it.');
  return find();
}
