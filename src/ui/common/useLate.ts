import { useEffect, useState } from 'react';

const PATIENCE_MS = 300;

/**
 * Whether `shown` has been outdated for long enough to notice. While replacements keep arriving, as
 * they do during a drag, it is not, so nothing flickers.
 */
export function useLate(stale: boolean, shown: unknown): boolean {
  const [overdue, setOverdue] = useState<{ shown: unknown } | null>(null);
  useEffect(() => {
    const timer = stale ? setTimeout(() => setOverdue({ shown }), PATIENCE_MS) : undefined;
    return () => clearTimeout(timer);
  }, [stale, shown]);
  return stale && overdue !== null && overdue.shown === shown;
}
