import { find } from '../page/dom.js';
import type { Store } from '../settings/store.js';
import { MOST_SHOWN_CHARACTERS, TableInput, type Content } from './table-input.js';

/** The user's tables, which may be dropped or pasted anywhere on the page. */
export class Tables {
  readonly costs: TableInput;
  readonly sources: TableInput;
  readonly targets: TableInput;
  private readonly store: Store;

  constructor(store: Store) {
    this.store = store;
    this.costs = new TableInput(find('#costs-input'), () => store.update({ source: 'table' }));
    [this.sources, this.targets] = ['#sources-input', '#targets-input'].map(
      (selector) => new TableInput(find(selector), () => store.update({ source: 'points' })),
    );
    document.addEventListener('paste', (event) => this.takePaste(event));
    this.acceptDrops();
  }

  /** The input under the event, or else the first that the chosen source still needs. */
  private inputFor({ target }: Event): TableInput {
    if (this.store.settings.source !== 'points') return this.costs;
    const inputs = [this.sources, this.targets];
    return (
      inputs.find(({ element }) => element.contains(target as Node)) ??
      inputs.find(({ content }) => content === undefined) ??
      this.sources
    );
  }

  private takePaste(event: ClipboardEvent): void {
    const { clipboardData, target } = event;
    // A spreadsheet copies a picture of the cells as well as their text.
    const content: Content | undefined =
      clipboardData?.getData('text/plain') || clipboardData?.files[0];
    if (!content) return;
    const input = this.inputFor(event);
    const isText = typeof content === 'string';
    if (target === input.box && isText && content.length <= MOST_SHOWN_CHARACTERS) return;
    // One value is meant for the field it is pasted in; several lines or cells are a table.
    if (target !== input.box && isText && !/[\t\r\n]/.test(content.trim())) return;
    event.preventDefault();
    input.receive(content);
  }

  private acceptDrops(): void {
    const { classList } = document.body;
    document.addEventListener('dragover', (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      classList.add('dragging');
    });
    document.addEventListener('dragleave', () => classList.remove('dragging'));
    document.addEventListener('drop', (event) => {
      classList.remove('dragging');
      const files = [...(event.dataTransfer?.files ?? [])];
      if (files.length === 0) return;
      event.preventDefault();
      const takesTwo = files.length > 1 && this.store.settings.source === 'points';
      const inputs = takesTwo ? [this.sources, this.targets] : [this.inputFor(event)];
      const remark = files.length > inputs.length ? ' (the other files are not read)' : '';
      inputs.forEach((input, index) => input.receive(files[index], remark));
    });
  }
}
