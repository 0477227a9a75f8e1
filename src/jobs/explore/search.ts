import { seededRandom } from '../../../server/random.js';
import { MeasureError } from '../../core/errors.js';
import type { ScreenOffers } from '../../core/scenario/screen-offers.js';
import { stepsSchema, type Locator } from '../../core/scenario/steps.js';
import type { Visit } from '../../measure/targets/replay/visit.js';
import type { Gain, Goals } from './goals.js';
import { harmlessly, stepsOf, watchScreen, type Move, type Offer } from './moves.js';

const MAX_MOVES = 14;
/** Once everything has been tried, the order is varied for this many further visits that find nothing. */
const FRUITLESS_VISITS = 3;
/** It would end the visit, and a session that the user's other tools may need. */
const SIGNS_OUT = /\b(log|sign)[ -]?(out|off)\b/i;
const WATCHING: Move = { kind: 'wait', label: 'first screen', steps: stepsSchema.parse([{ wait: { seconds: 2 } }]) };

/** A move that ran some of the wanted code. */
export interface Find extends Gain {
  /** The moves that each brought the next one's control to the screen, and last the move itself. */
  route: Move[];
  /** All that was done up to it, for when the route is not enough. */
  walk: Move[];
}

interface Known {
  route: Move[];
  walk: Move[];
  tries: number;
  /** It cannot be done, or would do harm. */
  isBarred: boolean;
  /** Its short route did not lead to it. */
  isFar?: boolean;
  /** Lower is tried sooner. */
  rank: number;
}

export type Visitor = <T>(work: (visit: Visit) => Promise<T>) => Promise<T>;

/** Walks through an app, and tries each kind of control. A visit goes on for as long as it can, since a load is slow. */
export class Search {
  readonly finds: Find[] = [];
  /** What runs before any input. */
  readonly atLoad = new Set<string>();
  readonly refused = new Set<string>();
  /** The last thing that the first screen shows. */
  ready: Locator | undefined;
  moves = 0;
  private readonly known = new Map<string, Known>();
  private readonly reached = new Set<string>();
  private readonly random: () => number;

  constructor(
    private readonly visitor: Visitor,
    private readonly goals: Goals,
    seed: number,
  ) {
    this.random = seededRandom(seed);
  }

  /** `isLate` is asked with whether every goal has been reached. */
  async run(isLate: (isDone: boolean) => boolean): Promise<void> {
    const isOver = (): boolean =>
      isLate(this.goals.wanted !== undefined && [...this.goals.wanted].every((goal) => this.reached.has(goal)));
    for (let visits = 0, fruitless = 0; fruitless < FRUITLESS_VISITS && (visits === 0 || !isOver()); visits++) {
      const [before, next] = [this.reached.size, this.untried()];
      await this.visitor(async (visit) => {
        const first = await this.open(visit, visits === 0);
        // A move that fails ends its visit, whose state is then not known.
        await this.walk(visit, first, next, isOver).catch((error: unknown) =>
          error instanceof MeasureError ? undefined : Promise.reject(error),
        );
        for (const { request } of visit.refused) this.refused.add(request);
      });
      fruitless = this.reached.size > before || this.untried() ? 0 : fruitless + 1;
    }
  }

  private async open(visit: Visit, isFirst: boolean): Promise<ScreenOffers> {
    const { now, outcome } = await watchScreen(visit, []);
    const { goals } = this.goals.gainOf(await visit.takeRan());
    if (!isFirst) return now;
    this.ready = outcome;
    for (const goal of goals) this.atLoad.add(goal);
    await visit.perform(WATCHING.steps);
    this.keep(await visit.takeRan(), [WATCHING], [WATCHING]);
    return visit.look();
  }

  private untried(): [kind: string, Known] | undefined {
    return [...this.known].filter(([, { tries }]) => tries === 0).sort(([, a], [, b]) => a.rank - b.rank)[0];
  }

  private async walk(
    visit: Visit,
    first: ScreenOffers,
    next: [string, Known] | undefined,
    isOver: () => boolean,
  ): Promise<void> {
    let [now, route, walk]: [ScreenOffers, Move[], Move[]] = [first, [], []];
    if (next) {
      const [kind, known] = next;
      // Unless its control is found and taken, it is not gone after again.
      known.tries = 0.5;
      [route, walk] = [known.route, known.route];
      await harmlessly(visit, () => visit.perform(stepsOf(walk)));
      await visit.takeRan();
      now = await visit.look();
      if (!now.offers.some((offer) => offer.kind === kind) && known.walk.length > known.route.length)
        Object.assign(known, { route: known.walk, tries: 0, isFar: true });
    }
    for (let left = MAX_MOVES; left > 0 && !isOver(); left--) {
      const choices = now.offers
        .map((offer) => ({ offer, known: this.note(offer, route, walk) }))
        .filter(({ known }) => !known.isBarred);
      const isWanted = ({ offer }: { offer: Offer }): number => Number(left === MAX_MOVES && offer.kind === next?.[0]);
      const [choice] = choices.sort(
        (a, b) => isWanted(b) - isWanted(a) || a.known.tries - b.known.tries || a.known.rank - b.known.rank,
      );
      if (!choice || (choice.known.tries >= 1 && this.untried())) return;
      const { offer, known } = choice;
      Object.assign(known, { tries: Math.floor(known.tries) + 1, isBarred: true, rank: this.random() });
      this.moves++;
      const after = await harmlessly(visit, async () => {
        await visit.perform(offer.steps);
        return watchScreen(visit, now.landmarks);
      });
      known.isBarred = false;
      const move = { ...offer, outcome: offer.steps.some(({ scroll }) => scroll) ? undefined : after.outcome };
      [now, route, walk] = [after.now, [...known.route, move], [...walk, move]];
      this.keep(await visit.takeRan(), route, walk);
    }
    for (const offer of now.offers) this.note(offer, route, walk);
  }

  private note({ kind, label, steps }: Offer, route: Move[], walk: Move[]): Known {
    const [isBarred, isLeaving] = [SIGNS_OUT.test(label), /^(back|escape) /.test(kind)];
    const rank =
      this.random() -
      Number(this.goals.mentions(label)) -
      2 * Number(steps.some(({ scroll }) => scroll)) +
      2 * Number(isLeaving);
    const known = this.known.get(kind) ?? { route, walk, tries: Number(isBarred), isBarred, rank };
    if (route.length < known.route.length && known.tries === 0 && !known.isFar) known.route = route;
    this.known.set(kind, known);
    return known;
  }

  private keep(ran: Parameters<Goals['gainOf']>[0], route: Move[], walk: Move[]): void {
    const gain = this.goals.gainOf(ran);
    const goals = gain.goals.filter((goal) => this.goals.wanted?.has(goal) ?? true);
    for (const goal of goals) this.reached.add(goal);
    this.finds.push({ ...gain, goals, route, walk });
  }
}
