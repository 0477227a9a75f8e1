import type { View } from '../views/view.js';
import type { StandIn } from './stand-in.js';

const TURN_MS = 250;

export const pagerView: StandIn = ({ tree, events, owner }) => {
  const pageOf = ({ state, props }: View): number => Number(state.page ?? props.initialPage ?? 0);
  const turn = (view: View, to: unknown, afterMs: number): void => {
    const position = Number(to);
    if (!view.children[position] || position === pageOf(view)) return;
    view.state.page = position;
    tree.changes++;
    if (afterMs > 0) events.emit(view, 'onPageScrollStateChanged', { pageScrollState: 'settling' });
    events.emit(view, 'onPageSelected', { position });
    owner.timers.setTimeout(() => {
      events.emit(view, 'onPageScroll', { position, offset: 0 });
      if (afterMs > 0) events.emit(view, 'onPageScrollStateChanged', { pageScrollState: 'idle' });
    }, afterMs);
  };
  tree.standIns.set('RNCViewPager', {
    childStyle: { position: 'absolute', left: 0, top: 0, width: '100%', height: '100%' },
    mount: (view) => events.emit(view, 'onPageSelected', { position: pageOf(view) }),
    shown: (view) => view.children.slice(pageOf(view), pageOf(view) + 1),
    commands: {
      setPage: (view, page) => turn(view, page, TURN_MS),
      setPageWithoutAnimation: (view, page) => turn(view, page, 0),
    },
    swipe(view, direction) {
      const [along, across] = view.props.orientation === 'vertical' ? (['y', 'x'] as const) : (['x', 'y'] as const);
      if (view.props.scrollEnabled === false || Math.abs(direction[along]) <= Math.abs(direction[across]))
        return undefined;
      return (by) => turn(view, pageOf(view) - Math.sign(by[along]), TURN_MS);
    },
  });
};
