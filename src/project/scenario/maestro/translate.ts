import { dirname, resolve } from 'node:path';
import * as z from 'zod';
import { UsageError } from '../../../core/errors.js';
import { isLocator, type StepInput } from '../../../core/scenario/steps.js';
import { PLATFORMS } from '../../../core/targets.js';
import { mapStrings } from '../../map-strings.js';
import { arrangeSteps, Refusal, refuse, type LeftOut, type Translation } from '../translation.js';
import { stepsOf } from './commands.js';
import { readFlow, variablesSchema, type Command, type Flow } from './flow.js';
import { locatorOf } from './selector.js';
import { fillIn, type Variables } from './variables.js';

const conditionSchema = z.object({
  visible: z.unknown().optional(),
  notVisible: z.unknown().optional(),
  platform: z.string().toLowerCase().optional(),
  true: z.coerce.string().optional(),
});
const sharedSchema = z
  .object({
    label: z.coerce.string(),
    optional: z.boolean(),
    when: conditionSchema,
    while: z.unknown(),
    file: z.string(),
    env: variablesSchema,
    times: z.coerce.number(),
  })
  .partial();

/** Each iteration begins with these, so they need no step until the flow has done something. */
const LAUNCHES = /^(launchApp|clearState|clearKeychain|stopApp|killApp)$/;
/** The scenario may do without these. Its replay will show. */
const MAY_BE_LEFT_OUT =
  /^(hideKeyboard|takeScreenshot|(start|stop)Recording|assert\w+|setLocation|setPermissions|setOrientation|addMedia)$/;
const MAX_REPEATS = 100;

/** A refusal that knows its command. */
class Refused extends Error {
  constructor(readonly leftOut: LeftOut) {
    super(leftOut.why);
  }
}

/** The file of a flow that a command runs. */
export function subflowOf({ name, value }: Command, from: string): string | undefined {
  const file = typeof value === 'string' ? value : sharedSchema.safeParse(value).data?.file;
  return /^(runFlow|retry)$/.test(name) && file !== undefined ? resolve(dirname(from), file) : undefined;
}

/** Gives the command at fault where the flow cannot be a scenario. */
export function translateFlow(flow: Flow): Translation | LeftOut {
  const translator = new Translator();
  try {
    const scenario = arrangeSteps(translator.flow(flow, {}, []));
    const tidying = flow.afterwards.map(({ name, place }) => ({ call: name, place, why: 'it runs after the flow' }));
    return 'why' in scenario ? scenario : { scenario, leftOut: [...translator.leftOut, ...tidying] };
  } catch (error) {
    if (error instanceof Refused) return error.leftOut;
    throw error;
  }
}

class Translator {
  readonly leftOut: LeftOut[] = [];
  private hasActed = false;

  /** `callers` are the files that led here, the innermost last. A flow's own variables replace those that it is given. */
  flow({ file, env, commands = [] }: Flow, given: Variables, callers: string[]): StepInput[] {
    if (callers.includes(file)) refuse('it runs itself');
    const own = Object.entries(env).reduce(
      (known, [name, value]) => ({ ...known, [name]: fillInLater(value, known) }),
      given,
    );
    return this.commands(commands, own, [...callers, file]);
  }

  private commands(commands: Command[], variables: Variables, files: string[]): StepInput[] {
    return joinTyping(
      commands.flatMap((command) => {
        try {
          return this.command(command, variables, files);
        } catch (error) {
          if (!(error instanceof Refusal || error instanceof UsageError)) throw error;
          throw new Refused({
            call: command.name,
            place: command.place,
            why: error.message.replace(/^There/, 'there'),
          });
        }
      }),
    );
  }

  private command(command: Command, variables: Variables, files: string[]): StepInput[] {
    const { name, place, inner } = command;
    const leaveOut = (why: string): [] => {
      if (!this.leftOut.some((each) => each.place === place)) this.leftOut.push({ call: name, place, why });
      return [];
    };
    if (LAUNCHES.test(name)) {
      if (this.hasActed) refuse('a scenario launches its app once');
      const hasSettings = /"(arguments|permissions)"/.test(JSON.stringify(command.value ?? ''));
      return hasSettings ? leaveOut('its arguments and permissions have no step') : [];
    }
    if (MAY_BE_LEFT_OUT.test(name) && !/Visible$/.test(name)) return leaveOut('no step does that');
    const value = mapStrings(command.value, (text) => fillIn(text, variables), new Set(['commands', 'label']));
    const { label, optional, when, times, env, ...shared } =
      value instanceof Object ? (sharedSchema.safeParse(value).data ?? refuse('its options are not understood')) : {};
    if (when?.true !== undefined && !/^(true|false)$/.test(when.true)) refuse('its condition is known only as it runs');
    if (when?.true === 'false' || when?.platform === 'web') return [];
    if (shared.while !== undefined) refuse('a step cannot loop on a condition');

    let steps: StepInput[];
    if (/^(runFlow|retry|repeat)$/.test(name)) {
      const [file, known] = [subflowOf({ ...command, value }, files.at(-1) ?? ''), { ...variables, ...env }];
      const once = file === undefined ? this.commands(inner, known, files) : this.flow(readFlow(file), known, files);
      if ((times ?? 1) > MAX_REPEATS) refuse(`it repeats more than ${MAX_REPEATS} times`);
      steps = Array.from({ length: times ?? 1 }, () => once).flat();
    } else steps = stepsOf(name, value) ?? refuse('no step does that');
    const isInput = steps.some(({ expect, wait }) => !(expect ?? wait));
    this.hasActed ||= isInput;
    if (optional && !isInput) return leaveOut('it may fail');
    const [{ tap, doubleTap, drag } = {}] = steps;
    const { testId, testIdMatches, matches, nth } = (optional && (tap ?? doubleTap ?? drag)) || {};
    const conditions = [
      {
        platform:
          when?.platform && (PLATFORMS.find((each) => each === when.platform) ?? refuse('its platform is not known')),
      },
      when?.visible === undefined ? {} : locatorOf(when.visible),
      when?.notVisible === undefined ? {} : { ...locatorOf(when.notVisible), absent: true as const },
      { testId, testIdMatches, matches, nth },
    ].filter((each) => Object.values(each).some(Boolean)) as Omit<NonNullable<StepInput['when']>, 'steps'>[];
    const guarded = conditions.reduceRight<StepInput[]>((under, condition) => {
      const unmarked = under.filter(({ mark }) => mark === undefined);
      return unmarked.length > 0 ? [{ when: { ...condition, steps: unmarked } }] : [];
    }, steps);
    return label && isInput && guarded.length > 0 ? [{ mark: label }, ...guarded] : guarded;
  }
}

/** A variable whose script cannot be run stops the flow only where it is used. */
function fillInLater(text: string, variables: Variables): string {
  try {
    return fillIn(text, variables);
  } catch (error) {
    if (error instanceof Refusal) return text;
    throw error;
  }
}

/** A tap on a field and the typing after it are one step. */
function joinTyping(steps: StepInput[]): StepInput[] {
  return steps.reduce<StepInput[]>((joined, step) => {
    const [{ tap, type: before } = {}, { focused, ...typed } = { text: '' }] = [joined.at(-1), step.type];
    if (!focused) return [...joined, step];
    if (before) return joined.with(-1, { type: { ...before, text: before.text + typed.text } });
    return tap && !tap.at && isLocator(tap) ? joined.with(-1, { type: { ...tap, ...typed } }) : [...joined, step];
  }, []);
}
