import { useCallback, useEffect, useRef, type RefCallback } from 'react';
import type { ScrollView } from 'react-native';

export type Scroller =
  Pick<ScrollView, 'scrollTo'> | { scrollToOffset(to: { offset: number; animated: boolean }): void };

/** A ref for the list, which returns it to the top when the query changes so that the best matches are in view. */
export function useTopOnSearch(query: string): RefCallback<Scroller> {
  const scroller = useRef<Scroller>(null);
  const shownQuery = useRef(query);

  useEffect(() => {
    const list = scroller.current;
    if (!list || shownQuery.current === query) return;
    shownQuery.current = query;
    if ('scrollToOffset' in list) list.scrollToOffset({ offset: 0, animated: false });
    else list.scrollTo({ y: 0, animated: false });
  }, [query]);

  return useCallback((list: Scroller | null) => {
    scroller.current = list;
  }, []);
}
