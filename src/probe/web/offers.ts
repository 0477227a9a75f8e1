import { computeAccessibleName, getRole } from 'dom-accessibility-api';
import type { GivenOffers } from '../../core/scenario/screen-offers.js';
import type { Locator, StepInput } from '../../core/scenario/steps.js';
import { isSteady, MIN_ROOM_PX, sampleAlike, scrollStep, textToType, withoutNumbers, type Offer } from '../offering.js';
import { hitAt, isDisabled, spotsOn } from './aim.js';
import { findElement } from './elements.js';
import { isInViewport, lineageOf } from './scope.js';
import { scrolledElement, scrolls, spareRoom } from './scroller.js';
import { locatorsFor } from './survey.js';

const ROLES = 'button link tab menuitem menuitemcheckbox option switch checkbox radio treeitem'.split(' ');
const TAPPED = `a[href], button, summary, input:is([type=checkbox], [type=radio], [type=button], [type=submit]), ${ROLES.map((role) => `[role=${role}]`).join()}`;
const TYPED =
  'textarea, [contenteditable=true], input:is(:not([type]), [type=text], [type=search], [type=email], [type=number], [type=tel])';
const DIALOG = 'dialog[open], [role=dialog], [role=menu], [role=listbox], [aria-modal=true]';
const ACROSS = [10, 90].map((percent) => ({ x: `${percent}%`, y: '50%' }));

type Use = 'tap' | 'type' | 'select' | 'hover';

const squeezed = (text: string | null): string => (text ?? '').replace(/\s+/g, ' ').trim();

function handles(element: Element, event: RegExp): boolean {
  const props: unknown = Object.entries(element).find(([key]) => key.startsWith('__reactProps'))?.[1];
  return Object.entries(props ?? {}).some(([name, handler]) => handler && event.test(name));
}

function useOf(element: Element): Use | undefined {
  if (element instanceof HTMLAnchorElement && element.href !== '')
    return element.origin === location.origin && !/_blank/i.test(element.target) && !element.hasAttribute('download')
      ? 'tap'
      : undefined;
  if (element.matches(TYPED)) return element.matches('[readonly]') ? 'tap' : 'type';
  if (element.matches('select')) return 'select';
  if (
    element.matches(TAPPED) ||
    handles(element, /^on(Click|PointerDown|MouseDown)$/) ||
    element.matches('[tabindex="0"]')
  )
    return 'tap';
  return element.matches('canvas') || handles(element, /^on(Mouse|Pointer)(Move|Enter|Over)$/) ? 'hover' : undefined;
}

const isShown = (element: Element): boolean =>
  element.checkVisibility({ visibilityProperty: true }) && element.getBoundingClientRect().height > 1;

/** What is outside the viewport can be scrolled to, unless a dialog is in the way. */
function isReachable(element: Element, hasDialog: boolean): boolean {
  if (!isInViewport(element)) return !hasDialog || element.closest(DIALOG) !== null;
  return spotsOn(element).some((spot) => {
    const hit = hitAt(spot);
    return hit && (lineageOf(hit).includes(element) || (element.matches('canvas') && hit.matches('canvas')));
  });
}

const labelOf = (element: Element): string =>
  squeezed(element.getAttribute('aria-label') || element.textContent || element.getAttribute('placeholder')).slice(
    0,
    40,
  ) || squeezed(element.getAttribute('data-testid') ?? element.getAttribute('title'));

/** The plainest one that leads to this very element. */
function locatorFor(element: Element, use: Use): Locator | undefined {
  const [testId, role] = [element.getAttribute('data-testid'), getRole(element)];
  const [name, text] = [computeAccessibleName(element), squeezed(element.textContent)];
  const candidates: (Locator | false | '' | null)[] = [
    testId && { testId },
    role && isSteady(name) && { role, name },
    use !== 'type' && isSteady(text) && { text },
    locatorsFor(element).at(-1) ?? false,
  ];
  return candidates.find((each): each is Locator => Boolean(each && findElement(each) === element));
}

function stepsFor(element: Element, use: Use, locator: Locator): StepInput[] {
  if (use === 'tap') return [{ tap: locator }];
  if (use === 'hover') return [{ hover: { ...locator, path: ACROSS } }];
  if (use === 'select') {
    const other = [...(element as HTMLSelectElement).options].find(({ selected, disabled }) => !selected && !disabled);
    return other ? [{ select: { ...locator, option: other.label } }] : [];
  }
  const isNumeric = element.matches('[type=number], [type=tel], [inputmode=numeric], [inputmode=decimal]');
  const text = isNumeric
    ? '1234'
    : element.matches('[type=email]')
      ? 'a@example.com'
      : textToType(document.body.innerText);
  return [{ type: { ...locator, text } }];
}

function scrollOffers(shown: Element[], screen: string, hasDialog: boolean): Offer[] {
  const offers = (['y', 'x'] as const).flatMap((axis) =>
    [document.scrollingElement ?? [], shown.filter((element) => scrolls(element, axis))].flat().flatMap((element) => {
      const room = spareRoom(element, axis) - (axis === 'x' ? element.scrollLeft : element.scrollTop);
      if (room < MIN_ROOM_PX || (hasDialog && !element.closest(DIALOG))) return [];
      const locator = locatorsFor(element).find((each) => scrolledElement({ ...each, axis }) === element);
      const label = locator?.testId ?? 'screen';
      return locator
        ? {
            kind: `scroll ${screen} ${axis} ${element.className} ${label}`,
            label,
            steps: [scrollStep(locator, axis, room)],
          }
        : [];
    }),
  );
  return offers.slice(0, 4);
}

/** What a user could do on the page without leaving the app. */
export function offers(): GivenOffers {
  const shown = [...document.querySelectorAll('body *')].filter(isShown);
  const screen = withoutNumbers(location.pathname + location.hash.replace(/\?.*/, ''));
  const hasDialog = shown.some((element) => element.matches('dialog:modal, [aria-modal=true], [role=menu]'));
  const usable = shown.flatMap((element) => {
    const use = useOf(element);
    return use && !isDisabled(element) && isReachable(element, hasDialog) ? { element, use } : [];
  });
  const sampled = sampleAlike(
    usable,
    ({ element, use }) =>
      `${use} ${element.localName} ${element.classList[0] ?? ''} ${element.parentElement?.classList[0] ?? ''}`,
    ({ element }) => labelOf(element) || (element.getAttribute('href') ?? element.getAttribute('name') ?? ''),
  );
  const inputs = sampled.flatMap(([kind, { element, use }]): Offer[] => {
    const locator = locatorFor(element, use);
    const [label, steps] = [locator?.testId ?? labelOf(element), locator ? stepsFor(element, use, locator) : []];
    const isFilled = use === 'type' && Boolean((element as HTMLInputElement).value);
    if (locator && isFilled)
      return [{ kind: `enter ${kind}`, label, steps: [{ press: { ...locator, key: 'Enter' } }] }];
    return steps.length > 0 ? [{ kind, label, steps }] : [];
  });
  const escape: Offer = { kind: `escape ${screen}`, label: 'escape', steps: [{ press: { key: 'Escape' } }] };
  const landmarks = shown.flatMap((element): Locator[] => {
    const [testId, text] = [
      element.getAttribute('data-testid'),
      element.children.length === 0 && squeezed(element.textContent),
    ];
    return testId ? [{ testId }] : text && isSteady(text) && !element.matches('textarea') ? [{ text }] : [];
  });
  return {
    screen,
    offers: [
      ...scrollOffers(shown, screen, hasDialog),
      ...inputs,
      ...(shown.some((each) => each.matches(DIALOG)) ? [escape] : []),
    ],
    landmarks,
  };
}
