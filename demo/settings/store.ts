import { readQuery, writeQuery, type Key, type Settings } from './query.js';

/** Browsers refuse a page that rewrites its URL many times a second, as a held key would. */
const URL_DELAY_MS = 350;

/** The page's settings, kept in step with its URL. */
export class Store {
  settings: Settings;
  readonly complaints: string[];
  private readonly watchers: { keys: readonly Key[]; react: () => void }[] = [];
  private lastWrite = -Infinity;
  private pendingWrite = 0;

  constructor() {
    ({ settings: this.settings, complaints: this.complaints } = readQuery(location.search));
  }

  update(change: Partial<Settings>): void {
    this.settings = { ...this.settings, ...change };
    clearTimeout(this.pendingWrite);
    if (performance.now() - this.lastWrite > URL_DELAY_MS) this.writeUrl();
    else this.pendingWrite = window.setTimeout(() => this.writeUrl(), URL_DELAY_MS);
    for (const { keys, react } of this.watchers) if (keys.some((key) => key in change)) react();
  }

  /** Calls `react` now, and whenever one of the keys is set. */
  watch(keys: readonly Key[], react: () => void): void {
    this.watchers.push({ keys, react });
    react();
  }

  private writeUrl(): void {
    const url = new URL(location.href);
    url.search = writeQuery(this.settings, url.search);
    history.replaceState(null, '', url);
    this.lastWrite = performance.now();
  }
}
