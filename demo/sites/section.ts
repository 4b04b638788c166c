import { Activity } from '../page/activity.js';
import { Surface } from '../page/canvas.js';
import { sumOf } from '../page/crowd.js';
import { find, setText } from '../page/dom.js';
import { formatCount } from '../page/format.js';
import { onSubmit } from '../settings/controls.js';
import { SITE_NAMES, SITES } from '../settings/sites.js';
import type { Store } from '../settings/store.js';
import { placeClients, type Spot } from './clients.js';
import type { Allocation } from './job.js';
import { paintMap } from './map.js';
import { SiteControls } from './site-controls.js';
import { describeProof, describeShortage, formatTrip } from './story.js';

/** The room that sharing out leaves beyond the number of clients. */
const SPARE_SHARE = 1 / 8;

export function startSites(store: Store): void {
  const section = find('#sites');
  const activity = new Activity(section);
  const surface = new Surface(find('#map canvas'));
  const controls = SITE_NAMES.map((_, col) => new SiteControls(store, col));
  let clients: Spot[] = [];

  function show(allocation: Allocation): void {
    const { solution, sites, longest } = allocation;
    surface.show(paintMap(allocation));
    for (const control of controls) control.show(allocation);
    setText('#longest-trip', solution.size > 0 ? formatTrip(longest) : 'None');
    setText('#crowd', describeProof(allocation));
    setText('#shortage', describeShortage(allocation));
    setText('#total-room', `${formatCount(sumOf(sites.map(({ room }) => room)))} in all`);
  }

  /** Moves made during a solve are caught up with at once afterwards. */
  async function follow(): Promise<void> {
    if (activity.state === 'busy') return;
    const region = { clients, sites: store.settings.sites };
    const allocation = await activity.run('allocate', region);
    if (!allocation) return;
    show(allocation);
    if (region.clients !== clients || region.sites !== store.settings.sites) await follow();
  }

  onSubmit(find('form', section), () => void follow());
  find('#sites-reset').addEventListener('click', () => {
    const room = Math.ceil(((1 + SPARE_SHARE) * clients.length) / SITE_NAMES.length);
    store.update({ sites: SITES.initial.map((site) => ({ ...site, room })) });
  });
  store.watch(['sitesClients', 'sitesSeed'], () => {
    clients = placeClients(store.settings.sitesClients, store.settings.sitesSeed);
    void follow();
  });
  store.watch(['sites'], () => void follow());
}
