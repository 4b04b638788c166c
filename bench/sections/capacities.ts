import { SITE_LAYOUTS, sitesOf } from '../../problems/sites.js';
import { runJob } from '../processes.js';
import { megabytes, printRow, showRatio, showTime, startTable } from '../report.js';
import { measureCpu } from '../timing.js';

const CLIENTS = 200_000;
const SITES = 100;
const ROOM = 2050;

export async function capacities(): Promise<void> {
  const columns = [
    `room for ${ROOM}, ms`,
    'room for everyone, ms',
    'ratio',
    'peak MB of the process',
  ];
  startTable(`${CLIENTS} clients and ${SITES} sites, as points`, ['layout', ...columns]);
  for (const layout of Object.keys(SITE_LAYOUTS) as (keyof typeof SITE_LAYOUTS)[]) {
    const costs = sitesOf(layout, CLIENTS, SITES);
    const tight = await measureCpu(costs, { capacity: ROOM });
    const roomy = await measureCpu(costs, { capacity: CLIENTS });
    const recipe = { module: 'sites', builder: 'sitesOf', args: [layout, CLIENTS, SITES] };
    const { peak } = runJob('footprint', [recipe, { capacity: ROOM }]);
    printRow([
      layout,
      showTime(tight),
      showTime(roomy),
      showRatio([tight], roomy),
      megabytes(peak),
    ]);
  }
}
