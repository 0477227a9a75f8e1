import type { Drawing } from '../../core/run/drawing.js';
import type { Locator } from '../../core/scenario/steps.js';
import type { Survey } from '../../core/scenario/survey.js';
import type { GivenOffers } from '../../core/scenario/screen-offers.js';
import { MIN_ROOM_PX } from '../offering.js';
import type { Scroll } from '../protocol.js';
import { installEngineGlobals } from './engine-globals.js';
import { Blobs } from './modules/blobs.js';
import { emitDeviceEvent } from './modules/device-events.js';
import { installModules } from './modules/install.js';
import type { Modules } from './modules/registry.js';
import type { HostOwner, HostSettings, Natives } from './owner.js';
import { STAND_INS } from './stand-ins/all.js';
import { boxesOf } from './views/draw.js';
import { describeScreen, findView, shownViews, textOf } from './views/find.js';
import { scrollRange, windowRect } from './views/geometry.js';
import { Input, type Aim } from './views/input.js';
import { coverOf, layersOf } from './views/layers.js';
import { legacyViewConfigs } from './views/legacy-views.js';
import { nativeDom } from './views/native-dom.js';
import { offersOf } from './views/offers.js';
import { screenKey } from './views/screen-key.js';
import { scrollerNear, Scrolling, type Drag } from './views/scrolling.js';
import { uiManager } from './views/ui-manager.js';
import { ViewEvents } from './views/view-events.js';
import { ROOT_TAG, ViewTree } from './views/view-tree.js';
import { lineage, openScreensOf, subtree, type Point, type View } from './views/view.js';
import { UiThread } from './worklets/ui-thread.js';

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
  readonly input: Input;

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
    const blobs = new Blobs(natives);
    this.modules = installModules(settings, owner, natives, blobs);
    this.modules.provide('NativeDOMCxx', nativeDom(this.tree));
    const nativeFabricUIManager = uiManager(this.tree, this.events, this.input);
    Object.assign(globalThis, { nativeFabricUIManager }, legacyViewConfigs());
    const { modules, tree, events, input } = this;
    const parts = {
      settings,
      owner,
      natives,
      modules,
      blobs,
      tree,
      events,
      input,
      ui: new UiThread(owner, natives),
      hybrids: new Map(),
    };
    for (const standIn of STAND_INS) standIn(parts);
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

  isInView(locator: Locator): boolean {
    const view = this.find(locator);
    return view !== undefined && layersOf(this.tree.root).some((layer) => layer.view === view);
  }

  /** Gives whether the view was there. */
  tap(locator: Locator & Aim): boolean {
    const view = this.find(locator);
    this.input.finger = undefined;
    if (view) this.input.tap(view, locator);
    return view !== undefined;
  }

  /** Puts a finger down on a view, and gives how far it is from there to the middle of another. */
  touch(locator: Locator & Aim, onto?: Locator): Point | undefined {
    const [view, other] = [this.find(locator), onto && this.find(onto)];
    this.input.finger = undefined;
    const finger = view && this.input.touch(view, locator);
    if (!finger || !other) return undefined;
    const { x, y, width, height } = windowRect(other);
    return { x: x + width / 2 - finger.from.x, y: y + height / 2 - finger.from.y };
  }

  isPasswordField(locator: Locator): boolean {
    const view = Object.keys(locator).length > 0 ? this.find(locator) : this.input.focused;
    return view !== undefined && subtree(view).some(({ isSecure }) => isSecure);
  }

  /** Types into the field that the last tap gave the focus, or else that has it. Gives whether there is one. */
  type(text: string, isAnywhere = false): boolean {
    return (isAnywhere || this.input.tapGaveFocus) && [...text].every((character) => this.input.press(character));
  }

  /** Puts a finger on the named scroller, or on the first one. Undefined when nothing there can scroll. */
  scroll(scroll: Scroll): Drag | undefined {
    const scroller = this.scrollerFor(scroll);
    return scroller && this.scrolling.drag(scroller, scroll.axis);
  }

  /** Describes what lies over the view that a step would touch, if anything does. With an axis, the step scrolls. */
  coverFor(aim: Locator & Partial<Scroll>): string | undefined {
    const view = aim.axis ? this.scrollerFor({ ...aim, axis: aim.axis }) : this.find(aim);
    const cover = view && coverOf(view, layersOf(this.tree.root));
    if (!cover) return undefined;
    const [{ testID }, text] = [cover.props, textOf(cover).slice(0, 60)];
    return `a ${cover.isModal ? 'modal' : 'view'}${testID ? ` with test id "${String(testID)}"` : ''}${text && ` that reads "${text}"`}`;
  }

  screenKey(): string | undefined {
    return screenKey(this.tree.root);
  }

  /** What a scroll step with no element would move, and the test id that would name it. */
  firstScroller(): Survey['scroller'] {
    for (const axis of ['y', 'x'] as const) {
      const view = scrollerNear(this.tree.root, axis);
      if (!view || scrollRange(view)[axis] < MIN_ROOM_PX) continue;
      const testId = lineage(view).find(({ props }) => typeof props.testID === 'string')?.props.testID as
        string | undefined;
      const named = testId === undefined ? undefined : this.find({ testId });
      return {
        locator: named && scrollerNear(named, axis) === view ? { testId } : {},
        axis,
        roomPx: scrollRange(view)[axis],
      };
    }
    return undefined;
  }

  openUrl(url: string): void {
    this.owner.post(() => emitDeviceEvent('url', { url }));
  }

  /** Android's back button, or the swipe that leaves the top screen of a native stack on iOS. */
  goBack(): void {
    this.modules.wouldClose = false;
    if (this.input.takeBack) return this.input.takeBack();
    if (this.settings.platform === 'android') return this.owner.post(() => emitDeviceEvent('hardwareBackPress'));
    const stack = shownViews(this.tree.root).findLast(
      (view) => view.name === 'RNSScreenStack' && openScreensOf(view)[1],
    );
    const top = stack && openScreensOf(stack).at(-1);
    if (top) this.events.send(top, 'topDismissed', { dismissCount: 1 });
    else this.modules.wouldClose = true;
  }

  describeScreen(): { testIds: string[]; text: string } {
    return describeScreen(this.tree.root);
  }

  offers(): GivenOffers {
    return offersOf(this.tree.root);
  }

  draw(): Drawing {
    return { ...this.settings.viewport, isDark: this.settings.colorScheme === 'dark', boxes: boxesOf(this.tree.root) };
  }

  private scrollerFor(scroll: Scroll): View | undefined {
    const named =
      (scroll.testId ?? scroll.text ?? scroll.matches ?? scroll.testIdMatches) === undefined
        ? this.tree.root
        : this.find(scroll);
    return named && scrollerNear(named, scroll.axis);
  }

  private get registry(): AppRegistry | undefined {
    return (globalThis as { RN$AppRegistry?: AppRegistry }).RN$AppRegistry;
  }
}
