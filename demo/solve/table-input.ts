import { find } from '../page/dom.js';
import { Questions } from './questions.js';

export type Content = File | string;

/** A longer paste is not put in the text box, which would keep the page busy laying it out. */
export const MOST_SHOWN_CHARACTERS = 100_000;

/** One of the user's tables: a file dropped or picked, or text pasted or typed. */
export class TableInput {
  content: Content | undefined;
  readonly element: HTMLElement;
  readonly box: HTMLTextAreaElement;
  readonly questions: Questions;
  private readonly title: HTMLElement;
  private readonly invitation: string;
  private readonly onChange: () => void;

  constructor(element: HTMLElement, onChange: () => void) {
    this.element = element;
    this.box = find('textarea', element);
    this.title = find('strong', element);
    this.invitation = this.title.textContent;
    this.onChange = onChange;
    this.questions = new Questions(onChange);
    element.append(this.questions.element);
    const picker = find<HTMLInputElement>('[type="file"]', element);
    find('button', element).addEventListener('click', () => picker.click());
    picker.addEventListener('change', () => {
      if (picker.files?.[0]) this.receive(picker.files[0]);
      // So that picking the same file again, after editing it, is a change too.
      picker.value = '';
    });
    // Answers outlast the editing of a cell, but not a new table.
    this.box.addEventListener('paste', () => this.questions.clear());
    this.box.addEventListener('input', () => this.set(this.box.value, this.invitation));
  }

  receive(content: Content, remark = ''): void {
    const isText = typeof content === 'string';
    this.questions.clear();
    this.box.value = isText && content.length <= MOST_SHOWN_CHARACTERS ? content : '';
    this.set(content, isText ? 'Your pasted table' : content.name + remark);
    find('#solve form').scrollIntoView({ block: 'nearest' });
  }

  private set(content: Content, title: string): void {
    this.content = typeof content === 'string' && content.trim() === '' ? undefined : content;
    this.title.textContent = title;
    this.onChange();
  }
}
