import { Download, Ellipsis, FileText, Maximize2, Minimize2 } from 'lucide-react';
import { type ReactElement, type ReactNode, useRef } from 'react';
import { enlarge, useShell } from '../../state/views/shell';
import { Boundary } from '../common/Boundary';
import { Button } from '../common/Button';
import { Menu } from '../common/Menu';
import { useOffered } from '../common/offered';
import { downloadPicture, type PictureKind, saveForPaper } from './downloadPicture';

interface Props {
  id: string;
  title: string;
  /** Controls beside the title, or in its place if `untitled`. */
  controls?: ReactNode;
  untitled?: boolean;
  /** Whether it draws plots, which can also be saved as SVG. */
  plots?: boolean;
  /** Whether it has a heatmap, a map or a drawing. Those and plots can be saved for a paper. */
  picture?: boolean;
  /** For saved pictures, in place of the id. */
  fileName?: string;
  children: ReactNode;
}

export function Panel({
  id,
  title,
  controls,
  untitled,
  plots,
  picture,
  fileName,
  children,
}: Props): ReactElement {
  const element = useRef<HTMLElement>(null);
  const enlarged = useShell((shell) => shell.enlarged === id);
  const [enlarging, saving] = [useOffered('panel-menus'), useOffered('saving')];
  const save = (kind: PictureKind) => (): void =>
    downloadPicture(kind, element.current as HTMLElement, fileName ?? id);
  const toggle = (): void => enlarge(enlarged ? null : id);
  return (
    <section
      ref={element}
      className={`panel ${id}`}
      data-enlarged={enlarged}
      aria-label={`${title} panel`}
    >
      <header>
        <h2 className={untitled ? 'unseen' : undefined}>{title}</h2>
        <Boundary>{controls}</Boundary>
        {(enlarging || saving) && (
          <Menu icon={Ellipsis} label={`${title} options`}>
            {enlarging && (
              <Button look="quiet" icon={enlarged ? Minimize2 : Maximize2} onClick={toggle}>
                {enlarged ? 'Shrink' : 'Enlarge'}
              </Button>
            )}
            <Button look="quiet" icon={Download} onClick={save('savePng')}>
              Save as PNG
            </Button>
            {plots && (
              <Button look="quiet" icon={Download} onClick={save('saveSvg')}>
                Save as SVG
              </Button>
            )}
            {(plots || picture) && (
              <Button
                look="quiet"
                icon={FileText}
                onClick={() => saveForPaper(element.current as HTMLElement, fileName ?? id)}
              >
                For a paper…
              </Button>
            )}
          </Menu>
        )}
        {enlarged && (
          <Button look="quiet" icon={Minimize2} label="Show all panels" onClick={toggle} />
        )}
      </header>
      <Boundary>{children}</Boundary>
    </section>
  );
}
