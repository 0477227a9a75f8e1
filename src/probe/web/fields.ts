import type { Locator } from '../../core/scenario/steps.js';
import { FILE_FIELD, findElement } from './elements.js';

/** Fields whose value is picked, and not typed. */
const PICKER = ['range', 'color', 'date', 'time', 'datetime-local', 'month', 'week']
  .map((type) => `input[type="${type}"]`)
  .join();

const listOf = (element: Element | undefined): HTMLSelectElement | undefined =>
  (element?.localName === 'select' ? (element as HTMLSelectElement) : element?.querySelector('select')) ?? undefined;

export function isChoice(locator: Locator): boolean {
  const element = findElement(locator);
  return listOf(element) !== undefined || Boolean(element?.matches(PICKER));
}

/** By its type, or by what it asks a password manager for, which stays when a page shows the text. */
const SECRET_FIELD =
  'input:is([type=password i], [autocomplete*=password i], [autocomplete*=one-time-code i], [autocomplete*=cc-number i], [autocomplete*=cc-csc i], [name*=password i])';

/** The element may be the field, a wrapper or a label. */
export function isPasswordField(locator: Locator): boolean {
  const element = Object.keys(locator).length > 0 ? findElement(locator) : document.activeElement;
  const field = (element as Partial<HTMLLabelElement> | undefined)?.control ?? element;
  return Boolean(field?.matches(SECRET_FIELD) || (field?.shadowRoot ?? field)?.querySelector(SECRET_FIELD));
}

/** Picks an option by its text or value. Failing that, it gives those that there are. */
export function choose(element: Element | undefined, wanted: string): string[] | null {
  if (element?.matches(PICKER)) return pick(element as HTMLInputElement, wanted);
  const list = listOf(element);
  const options = list && !list.disabled ? [...list.options].filter(({ disabled }) => !disabled) : [];
  const option = options.find(({ label }) => label === wanted) ?? options.find(({ value }) => value === wanted);
  if (!list || !option) return options.map(({ label }) => label);
  list.focus();
  option.selected = true;
  return announce(list);
}

function pick(field: HTMLInputElement, wanted: string): string[] | null {
  field.focus();
  // React takes a value that is set through the field's own property for one that it knows of.
  Reflect.set(Object.getPrototypeOf(field) as object, 'value', wanted, field);
  return field.value === wanted ? announce(field) : [];
}

function announce(field: Element): null {
  for (const type of ['input', 'change'])
    field.dispatchEvent(new Event(type, { bubbles: true, composed: type === 'input' }));
  return null;
}

/** Whether it, or something in it, now has the focus. */
export function focus(element: Element | undefined): boolean {
  if (!element?.matches(':focus-within')) (element as HTMLElement | undefined)?.focus();
  return element?.matches(':focus-within') ?? false;
}

/** Whether it is now without the focus. */
export function blur(element: Element | undefined): boolean {
  (element as HTMLElement | undefined)?.blur();
  return !element?.matches(':focus');
}

/** Selects what the field with the focus holds, so that typing replaces it. */
export function selectContent(element: Element | undefined): void {
  (element?.ownerDocument ?? document).execCommand('selectAll');
}

/** The element may be the field, or its label. */
export function fileField(locator: Locator): Element | undefined {
  const element = findElement(locator);
  const field = (element as Partial<HTMLLabelElement> | undefined)?.control ?? element;
  return field?.matches(FILE_FIELD) ? field : undefined;
}
