import { ensureChrome } from '../scripts/chrome.js';

/** Installs Chrome once, before test files that run side by side could each try to. */
export async function setup() {
  await ensureChrome();
}
