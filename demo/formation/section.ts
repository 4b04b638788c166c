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

export function startFormation(store: Store): void {
  const section = find('#formation');
  const activity = new Activity(section);
  const player = new Player();
  const cards = new Map(valuesOf(TIE_BREAKS).map((name) => [name, new FlightCard(name)]));
  const flights = new Map<TieBreak, Flight>();
  let points: Scene = { sources: [], targets: [] };

  function showChosen(): void {
    player.show({ ...points, flight: flights.get(store.settings.formationTieBreak) });
  }

  function plan(): void {
    const { formationFrom, formationTo, formationPoints, formationTieBreak } = store.settings;
    points = {
      sources: placePoints(formationFrom, formationPoints),
      targets: placePoints(formationTo, formationPoints),
    };
    flights.clear();
    for (const card of cards.values()) card.show(undefined);
    showChosen();
    const tieBreaks = [...new Set([formationTieBreak, ...cards.keys()])];
    void activity.run('planFlights', { ...points, tieBreaks }, (flight) => {
      flights.set(flight.tieBreak, flight);
      cards.get(flight.tieBreak)?.show(flight);
      if (flight.tieBreak === store.settings.formationTieBreak) showChosen();
    });
  }

  onSubmit(find('form', section), plan);
  store.watch(['formationFrom', 'formationTo', 'formationPoints'], plan);
  store.watch(['formationTieBreak'], showChosen);
}
