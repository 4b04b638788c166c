import { find, setText } from '../page/dom.js';

/** A longer paste is not put in the text box, which would keep the page busy laying it out. */
const MOST_SHOWN_CHARACTERS = 100_000;

/** The user's table: a file dropped or picked, or text pasted or typed. */
export class TableInput {
  content: File | string | undefined;
  private readonly box = find<HTMLTextAreaElement>('#pasted');
  private readonly invitation = find('#table-name').textContent ?? '';
  private readonly onChange: () => void;

  constructor(onChange: () => void) {
    this.onChange = onChange;
    const picker = find<HTMLInputElement>('#file');
    find('#pick').addEventListener('click', () => picker.click());
    picker.addEventListener('change', () => {
      if (picker.files?.[0]) this.receive(picker.files[0]);
      // So that picking the same file again, after editing it, is a change too.
      picker.value = '';
    });
    this.box.addEventListener('input', () => this.set(this.box.value, this.invitation));
    document.addEventListener('paste', (event) => this.takePaste(event));
    this.acceptDrops();
  }

  private takePaste(event: ClipboardEvent): void {
    const { clipboardData, target } = event;
    // A spreadsheet copies a picture of the cells as well as their text.
    const content = clipboardData?.getData('text/plain') || clipboardData?.files[0];
    if (!content) return;
    const isText = typeof content === 'string';
    if (target === this.box && isText && content.length <= MOST_SHOWN_CHARACTERS) return;
    // One value is meant for the field it is pasted in; several lines or cells are a table.
    if (target !== this.box && isText && !/[\t\r\n]/.test(content.trim())) return;
    event.preventDefault();
    this.receive(content);
  }

  private acceptDrops(): void {
    const { classList } = document.body;
    const hasFiles = (event: DragEvent): boolean =>
      event.dataTransfer?.types.includes('Files') ?? false;
    document.addEventListener('dragover', (event) => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      classList.add('dragging');
    });
    document.addEventListener('dragleave', () => classList.remove('dragging'));
    document.addEventListener('drop', (event) => {
      classList.remove('dragging');
      const [file, ...others] = event.dataTransfer?.files ?? [];
      if (!file) return;
      event.preventDefault();
      this.receive(file, others.length > 0 ? ' (only the first file is read)' : '');
    });
  }

  private receive(content: File | string, remark = ''): void {
    const isText = typeof content === 'string';
    this.box.value = isText && content.length <= MOST_SHOWN_CHARACTERS ? content : '';
    this.set(content, isText ? 'Your pasted table' : content.name + remark);
    find('#solve form').scrollIntoView({ block: 'nearest' });
  }

  private set(content: File | string, title: string): void {
    this.content = typeof content === 'string' && content.trim() === '' ? undefined : content;
    setText('#table-name', title);
    this.onChange();
  }
}
