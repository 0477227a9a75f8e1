import { patchCall } from '../patch.js';

/** The part of the Navigation API that is used. */
interface NavigateEvent extends Event {
  navigationType: 'push' | 'replace' | 'reload' | 'traverse';
  destination: { url: string; sameDocument: boolean };
  downloadRequest: string | null;
  formData: FormData | null;
  sourceElement?: Partial<HTMLButtonElement & HTMLFormElement> | null;
}

interface Navigation extends EventTarget {
  currentEntry: { index: number } | null;
  entries(): { sameDocument: boolean }[];
}

const { submit } = HTMLFormElement.prototype;

/** Holds back the load of another document until the harness has read this one's counters, which would go with it. */
export class Departures {
  private held: (() => void) | undefined;
  private isWatching = false;
  private isLeaving = false;

  get isHeld(): boolean {
    return this.held !== undefined;
  }

  watch(): void {
    const { navigation, NavigateEvent } = window as unknown as {
      navigation?: Navigation;
      NavigateEvent?: { prototype: object };
    };
    if (this.isWatching || !navigation) return;
    this.isWatching = true;
    const routed = new WeakSet<object>();
    patchCall(NavigateEvent?.prototype, 'intercept', (call, args, event: object) => (routed.add(event), call(...args)));
    const decide = (event: Event): void => void (routed.has(event) || this.hold(event as NavigateEvent));
    // It is kept behind the app's own listeners, which may route it within the page.
    const listen = navigation.addEventListener.bind(navigation);
    listen('navigate', decide);
    patchCall(navigation, 'addEventListener', (call, args) => {
      call(...args);
      navigation.removeEventListener('navigate', decide);
      listen('navigate', decide);
    });
    // Its event cannot be cancelled.
    for (const [name, usual] of Object.entries({ back: -1, forward: 1, go: 0 })) {
      patchCall(History.prototype, name, (call, args) => {
        const steps = name === 'go' ? Number(args[0] ?? 0) : usual;
        const entry = navigation.entries()[(navigation.currentEntry?.index ?? 0) + steps];
        if (entry && !entry.sameDocument) this.held = () => call(...args);
        else call(...args);
      });
    }
  }

  release(): void {
    const { held } = this;
    [this.held, this.isLeaving] = [undefined, true];
    held?.();
  }

  /** The server answered with a download, or with no content. */
  stay(): void {
    this.isLeaving = false;
  }

  private hold(event: NavigateEvent): void {
    const { destination, navigationType, formData, sourceElement, downloadRequest } = event;
    const isLoad = !destination.sameDocument && downloadRequest === null && destination.url.startsWith('http');
    if (this.isLeaving || !isLoad || !event.cancelable || event.defaultPrevented) return;
    event.preventDefault();
    const encoding = sourceElement?.formEnctype || (sourceElement?.form ?? sourceElement)?.enctype;
    this.held = () => {
      if (formData) post(destination.url, formData, encoding);
      else if (navigationType === 'reload') location.reload();
      else location[navigationType === 'replace' ? 'replace' : 'assign'](destination.url);
    };
  }
}

function post(action: string, fields: FormData, enctype = ''): void {
  const form = Object.assign(document.createElement('form'), { action, method: 'post', enctype, target: '_self' });
  form.addEventListener('formdata', (event) => {
    event.stopPropagation();
    fields.forEach((value, name) => event.formData.append(name, value));
  });
  document.documentElement.append(form);
  submit.call(form);
}
