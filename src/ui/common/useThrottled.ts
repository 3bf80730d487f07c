import { useEffect, useState } from 'react';
import type { StoreApi } from 'zustand';

/** A store's state, passed on at most once in `ms`. The last change always arrives. */
export function useThrottled<S>(store: StoreApi<S>, ms: number): S {
  const [state, setState] = useState(store.getState);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const schedule = (): void => {
      timer ??= setTimeout(() => {
        timer = undefined;
        setState(store.getState());
      }, ms);
    };
    schedule();
    const unsubscribe = store.subscribe(schedule);
    return () => {
      unsubscribe();
      clearTimeout(timer);
    };
  }, [store, ms]);
  return state;
}
