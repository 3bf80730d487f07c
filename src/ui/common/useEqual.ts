import { useRef } from 'react';
import { firstDifference } from '../../math/difference';

/** A store's selector that keeps its last result while the new one is equal, field by field. */
export function useEqual<S, T>(selector: (state: S) => T): (state: S) => T {
  const last = useRef<T>(undefined);
  return (state) => {
    const next = selector(state);
    return firstDifference(last.current, next) === null
      ? (last.current as T)
      : (last.current = next);
  };
}
