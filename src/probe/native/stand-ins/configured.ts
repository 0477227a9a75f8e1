import { resolving, withConstants, type Members } from '../modules/registry.js';
import type { Props, Rect, View, ViewStandIn } from '../views/view.js';
import type { StandIn } from './stand-in.js';

/** All that a user's file sees of a view. The manual promises it. */
interface PublicView {
  readonly props: Props;
  readonly frame: Rect | undefined;
  readonly state: Members;
  emit(handler: string, event?: object): void;
}

type Hook = (view: PublicView, ...args: unknown[]) => void;
type ViewFile = Partial<Record<'mount' | 'update' | 'unmount' | 'tap', Hook>> & {
  style?: Props;
  commands?: Record<string, Hook>;
};

/** A stack shows the file under the name of what it stands in for. */
function exportsOf(name: string, source: string): Members {
  const module = { exports: {} };
  new Function('module', 'exports', `${source}\n//# sourceURL=stand-in:${encodeURIComponent(name)}`)(
    module,
    module.exports,
  );
  return module.exports;
}

/** The stand-ins in the user's config. */
export const configured: StandIn = ({ settings, modules, tree, events }) => {
  for (const [name, setting] of Object.entries(settings.standIns ?? {})) {
    if (typeof setting === 'string') modules.configure(name, exportsOf(name, setting));
    else {
      const { constants = {}, returns = {}, resolves = {} } = setting;
      const returning = Object.entries(returns).map(([key, answer]): [string, unknown] => [key, () => answer]);
      modules.configure(name, withConstants(constants, { ...Object.fromEntries(returning), ...resolving(resolves) }));
    }
  }

  const hook =
    (own: Hook | undefined) =>
    (view: View, ...args: unknown[]) => {
      const emit = (handler: string, event?: object): void => events.emit(view, handler, event);
      own?.({ props: view.reactProps, frame: view.frame, state: view.state, emit }, ...args);
    };
  for (const [name, source] of Object.entries(settings.viewStandIns ?? {})) {
    const { style, mount, update, unmount, tap, commands = {} } = exportsOf(name, source) as ViewFile;
    const standIn: ViewStandIn = {
      style,
      mount: hook(mount),
      update: hook(update),
      unmount: hook(unmount),
      tap: (view) => (hook(tap)(view), tap !== undefined),
      commands: Object.fromEntries(Object.entries(commands).map(([key, command]) => [key, hook(command)])),
    };
    tree.standIns.set(name, standIn);
  }
};
