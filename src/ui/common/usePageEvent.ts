import { useEffectEvent, useLayoutEffect } from 'react';

/** Listens to the whole page from before the first paint: on a busy machine a passive effect comes a second later. */
export function usePageEvent<Type extends keyof WindowEventMap>(
  type: Type,
  handle: (event: WindowEventMap[Type]) => void,
): void {
  const onEvent = useEffectEvent(handle);
  useLayoutEffect(() => {
    const listening = new AbortController();
    addEventListener(type, (event) => onEvent(event), listening);
    return () => listening.abort();
  }, [type]);
}
