import { type ReactElement, type ReactNode, useId } from 'react';
import { useSize } from '../common/useSize';

export interface Square {
  heading: ReactNode;
  /** Drawn within −50 to 50 each way. `unit` is the size of one rem there. */
  draw(this: void, unit: number): ReactNode;
  /** Says in words what the drawing shows. */
  caption: string;
}

interface Props {
  label: string;
  squares: Square[];
  note: string;
}

/** A user's drawing and an Eve's, side by side or one above the other, whichever makes them larger. */
export function Pair({ label, squares, note }: Props): ReactElement {
  const id = useId();
  const [stage, { width, height, rem }] = useSize<HTMLDivElement>();
  const count = squares.length;
  const sizes = {
    across: Math.min(width / count - rem, height - 4.4 * rem),
    // With the words beside each drawing.
    row: Math.min(width / count - 11.4 * rem, height - 0.4 * rem),
    column: Math.min(width - 11.4 * rem, height / count - 0.5 * rem),
  };
  const [arrangement, largest] = Object.entries(sizes).reduce((best, one) =>
    one[1] > best[1] ? one : best,
  );
  const size = Math.max(3 * rem, largest);
  return (
    <>
      <div ref={stage} className="stage">
        <figure
          className="pair"
          data-arrangement={arrangement}
          aria-label={label}
          aria-describedby={id}
        >
          {width > 0 &&
            squares.map(({ heading, draw, caption }, i) => (
              <div key={i}>
                {heading}
                <svg
                  data-figure
                  viewBox="-50 -50 100 100"
                  width={size}
                  height={size}
                  role="img"
                  aria-label={caption}
                >
                  <rect className="well" x="-50" y="-50" width="100" height="100" rx="2" />
                  {draw((100 * rem) / size)}
                </svg>
                <p aria-hidden="true">{caption}</p>
              </div>
            ))}
        </figure>
      </div>
      <footer id={id} className="soft" data-key>
        {note}
      </footer>
    </>
  );
}
