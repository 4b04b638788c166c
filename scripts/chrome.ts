import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import * as downloads from '@puppeteer/browsers';
import puppeteer, { type Browser } from 'puppeteer';
import { installWithApt, isRoot, placesOnPath } from './system.js';

const COMMANDS = [
  'google-chrome',
  'google-chrome-stable',
  'chromium',
  'chromium-browser',
  'chrome',
];
const DOWNLOADS = process.env.PUPPETEER_CACHE_DIR ?? join(homedir(), '.cache', 'puppeteer');
const QUIET_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

/** Starts headless Chrome, with a software adapter on offer where there is no hardware one. */
export async function launchChrome(flags = ['--enable-unsafe-webgpu']): Promise<Browser> {
  return puppeteer.launch({
    executablePath: await ensureChrome(),
    // Chrome refuses to start as root with its sandbox on.
    args: [...flags, ...QUIET_FLAGS, ...(isRoot ? ['--no-sandbox'] : [])],
    protocolTimeout: 0,
  });
}

/** The path of Chrome, which is installed first if there is none. */
export async function ensureChrome(): Promise<string> {
  const setting = process.env.CHROME_PATH ?? process.env.PUPPETEER_EXECUTABLE_PATH;
  if (setting && !existsSync(setting)) {
    throw new Error(`There is no Chrome at ${setting}. Correct CHROME_PATH, or unset it.`);
  }
  return setting || ((await findChrome()) ?? installChromium() ?? (await download()));
}

async function findChrome(): Promise<string | undefined> {
  const { PROGRAMFILES, LOCALAPPDATA, 'PROGRAMFILES(X86)': programFiles32 } = process.env;
  const windowsFolders = [PROGRAMFILES, programFiles32, LOCALAPPDATA].flatMap((path) => path ?? []);
  const downloaded = await downloads.getInstalledBrowsers({ cacheDir: DOWNLOADS });
  return [
    ...COMMANDS.flatMap(placesOnPath),
    '/opt/google/chrome/chrome',
    '/snap/bin/chromium',
    ...['/', homedir()].flatMap((base) =>
      ['Google Chrome', 'Chromium'].map((name) =>
        join(base, 'Applications', `${name}.app`, 'Contents', 'MacOS', name),
      ),
    ),
    ...windowsFolders.map((base) => join(base, 'Google', 'Chrome', 'Application', 'chrome.exe')),
    ...downloaded
      .filter(({ browser }) => browser === downloads.Browser.CHROME)
      .map(({ executablePath }) => executablePath),
  ].find(existsSync);
}

function installChromium(): string | undefined {
  installWithApt('Chrome', ['chromium']);
  return placesOnPath('chromium').find(existsSync);
}

async function download(): Promise<string> {
  console.error(`Chrome was not found. Downloading it to ${DOWNLOADS}…`);
  try {
    const browser = downloads.Browser.CHROME;
    const platform = downloads.detectBrowserPlatform();
    if (!platform) throw new Error('There is no download for this platform.');
    const buildId = await downloads.resolveBuildId(browser, platform, 'stable');
    return (await downloads.install({ browser, buildId, cacheDir: DOWNLOADS })).executablePath;
  } catch (cause) {
    throw new Error('Could not download Chrome. Install it, and set CHROME_PATH to it.', { cause });
  }
}
