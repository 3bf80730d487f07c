import type { ReactElement, ReactNode } from 'react';
import { isStale, useLab } from '../../state/lab';
import { useLate } from '../common/useLate';
import './rates.css';

/** Marks the solution's figures as busy while an edit has outdated them, without drawing them again. */
export function Figures({ children }: { children: ReactNode }): ReactElement {
  const stale = useLab(isStale);
  const late = useLate(
    stale,
    useLab((lab) => lab.shown),
  );
  return (
    <div className="rates-body" aria-busy={stale} data-late={late}>
      {children}
    </div>
  );
}
