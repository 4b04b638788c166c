import { make } from './dom.js';

/** A legend's entry: a swatch in one of the style sheet's colours, and its words. */
export function legendKey(colour: string, ...words: (Node | string)[]): HTMLElement {
  const key = make('li', { className: 'key' }, ...words);
  key.style.setProperty('--key', `var(--${colour})`);
  return key;
}
