/** A caption for a figure: what it shows, and the method behind only what is drawn. */
import { counted } from '../../model/counted';
import { hasObjective, objectiveOf, OBJECTIVES } from '../../model/objective';
import { scenarioOf } from '../../model/sources';
import { isPapers, threatLabel } from '../../model/threat';
import { labelOf, methodLabel } from '../../solvers/origin';
import { useLab } from '../../state/lab';
import { scanningOf } from '../../state/views/scan';
import { paceOf } from '../../state/walking/moments';
import { limitsInWords } from '../walk/words';
import { letterOf, type Subject, subjectsOf } from './figure';

function sentence(words: string): string {
  return `${words.trim().replace(/\.$/, '')}.`;
}

function headingOf(panel: HTMLElement): string {
  const chosen =
    panel.querySelector<HTMLSelectElement>('header select')?.selectedOptions[0]?.text ??
    panel.querySelector('header .layer')?.textContent;
  const title = panel.querySelector('h2')?.textContent ?? '';
  const name = /^(Transmit|Receive)$/.test(title) ? `${title} region` : title;
  return chosen && chosen !== 'No overlay' ? `${name}: ${chosen}` : name;
}

function titleOf({ element, chart, printable }: Subject, panel: HTMLElement): string {
  if (chart) return chart.title;
  if (!printable) {
    const heading = element.previousElementSibling?.matches('svg')
      ? null
      : element.previousElementSibling;
    const chosen = heading?.matches('select') ? heading : heading?.querySelector('select');
    const name =
      (chosen as HTMLSelectElement | null)?.selectedOptions[0]?.text ?? heading?.textContent;
    return [name?.trim(), element.getAttribute('aria-label')].filter(Boolean).join(': ');
  }
  return ('map' in printable && printable.title) || headingOf(panel);
}

function marksOf({ printable }: Subject): string[] {
  if (!printable || !('map' in printable)) return [];
  return [
    'White circles are the antennas. Values beyond the colour bar take the colour of its ends.',
    ...(printable.dots ? [`Black dots are ${printable.dots.are}.`] : []),
  ];
}

/** How the solution in a panel of the scene was made. */
function methodIn(panel: HTMLElement): string {
  const lab = useLab.getState();
  const { stops, pilotSymbols } = scanningOf(lab);
  if (panel.closest('.scan'))
    return `The paths are estimated from ${counted(stops, 'stop')} of ${pilotSymbols} pilot symbols, and the antennas placed by the joint search at quick effort`;
  if (panel.closest('main')?.querySelector('.walk-column'))
    return `People walk at ${paceOf(lab).walkSpeed} m/s, and the antennas follow on motors of ${limitsInWords(paceOf(lab))}`;
  return lab.shown
    ? `Method: ${labelOf(lab.shown.origin, { nameOf: (method) => methodLabel(method, true) })}`
    : '';
}

function sceneIn(panel: HTMLElement): string[] {
  const lab = useLab.getState();
  const { tx, rx, uplink, downlink, eves, threat } = lab.problem;
  const scenario = scenarioOf(lab);
  const channels = scenario?.site
    ? `channels traced on the site “${scenario.site.name}”`
    : scenario
      ? `${scenario.channelModel} channels, seed ${scenario.seed}`
      : 'channels from a file';
  return [
    `${tx.count} transmit and ${counted(rx.count, 'receive antenna')}, ${uplink.length} uplink and ${counted(downlink.length, 'downlink user')}, and ${counted(eves.length, 'eavesdropper')}; ${channels}`,
    methodIn(panel),
    isPapers(threat)
      ? 'The eavesdroppers’ channels are known, and their SINRs add'
      : `Rates are against ${threatLabel(threat)}`,
    hasObjective(lab.problem)
      ? `The objective is ${OBJECTIVES[objectiveOf(lab.problem)].meaning}`
      : '',
  ];
}

export function captionOf(panel: HTMLElement): string {
  const subjects = subjectsOf(panel);
  const method = panel.querySelector<HTMLElement>('[data-method]')?.dataset.method;
  return [
    ...subjects.map(
      (subject, i) => `${subjects.length > 1 ? letterOf(i) : ''} ${titleOf(subject, panel)}`,
    ),
    ...new Set(subjects.flatMap(marksOf)),
    panel.querySelector('[data-key]')?.textContent ?? '',
    ...(method === undefined ? sceneIn(panel) : [method]),
  ]
    .filter(Boolean)
    .map(sentence)
    .join(' ');
}
