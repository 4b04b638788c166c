import { Activity } from '../page/activity.js';
import { find } from '../page/dom.js';
import { TIE_BREAKS, valuesOf, type TieBreak } from '../settings/choices.js';
import { onSubmit } from '../settings/controls.js';
import type { Store } from '../settings/store.js';
import { FlightCard } from './comparison.js';
import type { Flight } from './job.js';
import { Player } from './player.js';
import type { Scene } from './scene.js';
import { placePoints } from './shapes.js';

/** With more points, the lexicographic flight is slow, and is planned only when chosen. */
const MOST_POINTS_COMPARED = 3000;

export function startFormation(store: Store): void {
  const section = find('#formation');
  const activity = new Activity(section);
  const player = new Player();
  const cards = new Map(valuesOf(TIE_BREAKS).map((name) => [name, new FlightCard(name)]));
  const flights = new Map<TieBreak, Flight>();
  let points: Scene = { sources: [], targets: [] };
  let planned: TieBreak[] = [];

  function showChosen(): void {
    player.show({ ...points, flight: flights.get(store.settings.formationTieBreak) });
  }

  function planMissing(): void {
    const { formationTieBreak, formationPoints } = store.settings;
    const compared = [...cards.keys()].filter(
      (name) => name !== 'lexicographic' || formationPoints <= MOST_POINTS_COMPARED,
    );
    planned = [...new Set([formationTieBreak, ...compared])].filter((name) => !flights.has(name));
    void activity.run('planFlights', { ...points, tieBreaks: planned }, (flight) => {
      flights.set(flight.tieBreak, flight);
      cards.get(flight.tieBreak)?.show(flight);
      if (flight.tieBreak === store.settings.formationTieBreak) showChosen();
    });
  }

  function planAnew(): void {
    const { formationFrom, formationTo, formationPoints } = store.settings;
    points = {
      sources: placePoints(formationFrom, formationPoints),
      targets: placePoints(formationTo, formationPoints),
    };
    flights.clear();
    for (const card of cards.values()) card.show(undefined);
    showChosen();
    planMissing();
  }

  onSubmit(find('form', section), planAnew);
  store.watch(['formationFrom', 'formationTo', 'formationPoints'], planAnew);
  store.watch(['formationTieBreak'], () => {
    const chosen = store.settings.formationTieBreak;
    const isComing = activity.state === 'busy' && planned.includes(chosen);
    if (!flights.has(chosen) && !isComing) planMissing();
    showChosen();
  });
}
