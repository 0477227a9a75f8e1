import { InvalidIteration } from '../../../core/errors.js';
import type { Place } from '../../../core/run/place.js';
import { placesOnStack, urlsOnStack } from '../replay/built-ins.js';
import type { Scripts } from '../replay/scripts.js';

const LONGEST_MESSAGE = 400;

/** An error that nothing in the page or its workers caught. Without a `place`, it is given at its position in the bundle. */
export class PageThrew extends InvalidIteration {
  constructor(
    readonly description: string,
    readonly sequel?: string,
    place?: Place,
  ) {
    const [said = '', position] = description.split(/\n {4}(?=at )/, 2);
    const message = said.replace(/\s+/g, ' ').slice(0, LONGEST_MESSAGE);
    const where = place ? `at ${place.name} (${place.file}:${place.line})` : position?.split('\n')[0];
    const threw = ['The page threw an uncaught error:', message, where].filter(Boolean).join(' ');
    super(sequel === undefined ? threw : `${threw}\n${sequel}`);
  }
}

/** Fails as the work does, but gives an uncaught error at its line in the source: the user's own, or else a library's. */
export async function withSourceLines<T>(
  scripts: { fetched(urls: string[]): Promise<Scripts> },
  work: () => Promise<T>,
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof PageThrew)) throw error;
    const { description, sequel } = error;
    const places = placesOnStack(description, await scripts.fetched(urlsOnStack(description)));
    const mapped = places.filter(({ origin, line }) => origin !== 'unmapped' && line > 0);
    throw new PageThrew(description, sequel, mapped.find(({ origin }) => origin === 'own') ?? mapped[0]);
  }
}
