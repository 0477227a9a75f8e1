import type { Locator } from '../../scenario/steps.js';
import type { Scroll } from '../protocol.js';
import { installEngineGlobals } from './engine-globals.js';
import { emitDeviceEvent } from './modules/device-events.js';
import { installModules } from './modules/install.js';
import type { Modules } from './modules/registry.js';
import type { HostOwner, HostSettings, Natives } from './owner.js';
import { describeScreen, findView, shownViews } from './views/find.js';
import { Input } from './views/input.js';
import { legacyViewConfigs } from './views/legacy-views.js';
import { nativeDom } from './views/native-dom.js';
import { Scrolling, type Drag } from './views/scrolling.js';
import { uiManager } from './views/ui-manager.js';
import { ViewEvents } from './views/view-events.js';
import { ROOT_TAG, ViewTree } from './views/view-tree.js';
import type { View } from './views/view.js';

interface AppRegistry {
  getAppKeys(): string[];
  runApplication(name: string, parameters: object): void;
}

/**
 * Plays the native half of React Native, with no screen. It takes over the globals of its realm, so it is made
 * through `Realm`, whose comment shows how. The app hears of input in tasks that the host posts to its owner.
 */
export class NativeHost {
  readonly modules: Modules;
  readonly tree: ViewTree;
  private readonly events: ViewEvents;
  private readonly scrolling: Scrolling;
  private readonly input: Input;

  constructor(
    private readonly settings: HostSettings,
    private readonly owner: HostOwner,
    natives: Natives,
  ) {
    installEngineGlobals(owner, natives);
    this.events = new ViewEvents(owner);
    this.tree = new ViewTree(natives.yoga, settings.viewport, this.events);
    this.scrolling = new Scrolling(this.events, owner);
    this.input = new Input(this.tree, this.events, this.scrolling, owner);
    this.modules = installModules(settings, owner, natives);
    this.modules.provide('NativeDOMCxx', nativeDom(this.tree));
    const nativeFabricUIManager = uiManager(this.tree, this.events, (...command) => this.input.command(...command));
    Object.assign(globalThis, { nativeFabricUIManager }, legacyViewConfigs());
  }

  /** The components that the bundle registered. */
  get components(): string[] {
    return this.registry?.getAppKeys().filter((name) => name !== 'LogBox') ?? [];
  }

  /** Mounts the app, once the bundle has run. Gives whether it has such a component. */
  start(component = this.components[0]): boolean {
    if (component === undefined || !this.components.includes(component)) return false;
    this.registry?.runApplication(component, { rootTag: ROOT_TAG, initialProps: {}, fabric: true });
    return true;
  }

  find(locator: Locator): View | undefined {
    return findView(this.tree.root, locator);
  }

  /** Gives whether the view was there. */
  tap(locator: Locator): boolean {
    const view = this.find(locator);
    if (view) this.input.tap(view);
    return view !== undefined;
  }

  /** Types into the field that has the focus. Gives whether there is one. */
  type(text: string): boolean {
    return [...text].every((character) => this.input.press(character));
  }

  /** Puts a finger on the named scroller, or on the first one. Undefined when nothing there can scroll. */
  scroll(scroll: Scroll): Drag | undefined {
    const named = (scroll.testId ?? scroll.text) === undefined ? this.tree.root : this.find(scroll);
    return named && this.scrolling.drag(named, scroll.axis);
  }

  openUrl(url: string): void {
    this.owner.post(() => emitDeviceEvent('url', { url }));
  }

  /** Android's back button, or the swipe that leaves the top screen of a native stack on iOS. */
  goBack(): void {
    if (this.settings.platform === 'android') return this.owner.post(() => emitDeviceEvent('hardwareBackPress'));
    const stack = shownViews(this.tree.root).findLast((view) => view.name === 'RNSScreenStack' && view.children[1]);
    const top = stack?.children.at(-1);
    if (top) this.events.send(top, 'topDismissed', { dismissCount: 1 });
  }

  describeScreen(): { testIds: string[]; text: string } {
    return describeScreen(this.tree.root);
  }

  private get registry(): AppRegistry | undefined {
    return (globalThis as { RN$AppRegistry?: AppRegistry }).RN$AppRegistry;
  }
}
