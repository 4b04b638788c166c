import { make } from '../page/dom.js';

/** The reading options that a reader may ask for, each in the user's words. */
const PROMPTS = {
  from: 'Which column names the rows?',
  to: 'Which column names the columns?',
  cost: 'Which column holds the costs?',
  id: 'Which column holds the labels?',
  ignore: 'Which columns are left out?',
  coordinates: 'Which columns are the coordinates, in order?',
  capacityColumn: 'Which column holds the capacities?',
  sheet: 'Which sheet?',
};
const TAKING_SEVERAL = ['ignore', 'coordinates'];

export interface Question {
  option: keyof typeof PROMPTS;
  columns: string[];
}

/** What the reader has asked about one table. An answer stays on show, so that it can be changed. */
export class Questions {
  readonly element = make('div', { className: 'questions' });
  private readonly asked = new Map<string, { key: string; group: Element; chosen: string[] }>();
  private readonly onAnswer: () => void;

  constructor(onAnswer: () => void) {
    this.onAnswer = onAnswer;
  }

  /** As reading options. */
  get answers(): Record<string, string | string[]> {
    const answered = [...this.asked].filter(([, { chosen }]) => chosen.length > 0);
    return Object.fromEntries(
      answered.map(([option, { chosen }]) => [
        option,
        TAKING_SEVERAL.includes(option) ? chosen : chosen[0],
      ]),
    );
  }

  ask({ option, columns }: Question): void {
    const key = JSON.stringify(columns);
    const old = this.asked.get(option);
    if (old?.key === key) return;
    old?.group.remove();

    const buttons = columns.map((column) =>
      make(
        'button',
        { type: 'button', ariaPressed: 'false', onclick: () => toggle(column) },
        column,
      ),
    );
    const group = make('fieldset', {}, make('legend', {}, PROMPTS[option]), ...buttons);
    const state = { key, group, chosen: [] as string[] };
    const toggle = (column: string): void => {
      const kept = TAKING_SEVERAL.includes(option) ? state.chosen.filter((c) => c !== column) : [];
      state.chosen = state.chosen.includes(column) ? kept : [...kept, column];
      buttons.forEach(
        (button, index) => (button.ariaPressed = String(state.chosen.includes(columns[index]))),
      );
      this.onAnswer();
    };
    this.asked.set(option, state);
    this.element.append(group);
  }

  clear(): void {
    this.asked.clear();
    this.element.replaceChildren();
  }
}
