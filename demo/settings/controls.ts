import { make } from '../page/dom.js';
import type { Field } from './fields.js';
import { FIELD_LIST, type Key } from './query.js';
import type { Store } from './store.js';

type Control = HTMLInputElement | HTMLSelectElement;

/** Ties every control to the setting of the same name. */
export function bindControls(store: Store): void {
  for (const [key, field] of FIELD_LIST) {
    for (const control of document.querySelectorAll<Control>(`[name="${field.name}"]`)) {
      offerValues(control, field);
      control.addEventListener('change', () => take(control, key, field, store));
      store.watch([key], () => show(control, field.write(store.settings[key])));
    }
  }
}

/** Runs `action` on submit, unless a control still holds a value that was refused. */
export function onSubmit(form: HTMLFormElement, action: () => void): void {
  form.noValidate = true;
  form.addEventListener('submit', () => {
    const refused = [...form.querySelectorAll<HTMLElement>('.field [aria-invalid]')];
    const visible = refused.find((control) => control.offsetParent);
    if (visible) visible.focus();
    else action();
  });
}

function offerValues(control: Control, { choices = {}, range }: Field<unknown>): void {
  if (control instanceof HTMLSelectElement) {
    control.append(...Object.entries(choices).map(([value, name]) => new Option(name, value)));
  } else if (range) {
    control.min = String(range.min);
    control.max = String(range.max);
  }
}

function show(control: Control, text: string): void {
  if (control instanceof HTMLInputElement && ['radio', 'checkbox'].includes(control.type)) {
    control.checked = control.value === text;
  } else {
    control.value = text;
  }
  complain(control, undefined);
}

function take(control: Control, key: Key, field: Field<unknown>, store: Store): void {
  const isCleared = control.type === 'checkbox' && !(control as HTMLInputElement).checked;
  const value = field.parse(isCleared ? '0' : control.value);
  if (value === undefined) complain(control, field.expected);
  else store.update({ [key]: value });
}

function complain(control: Control, expected: string | undefined): void {
  const id = `${control.name}-complaint`;
  document.getElementById(id)?.remove();
  control.ariaInvalid = expected ? 'true' : null;
  if (!expected) return;
  const message = `${control.labels?.[0].textContent?.trim()} must be ${expected}.`;
  control.setAttribute('aria-errormessage', id);
  control
    .closest('.controls')
    ?.append(make('p', { id, className: 'error', role: 'alert' }, message));
}
