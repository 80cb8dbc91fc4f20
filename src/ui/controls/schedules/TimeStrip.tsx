import type { ReactElement } from 'react';
import { dateAfter } from '../../../engine/inputs';
import { useInputs } from '../../../state/inputs';
import { short } from '../../format';
import { marksOf } from '../../marks';
import { useHorizon } from '../hooks';

const [WIDTH, BAND] = [280, 22];

const counted = (count: number, noun: string): string[] => (count ? [`${count} ${noun}${count > 1 ? 's' : ''}`] : []);

/** Windows, dates and dividends, from today to the last maturity. */
export default function TimeStrip(): ReactElement {
  const scenario = useInputs((state) => state.scenario);
  const horizon = useHorizon();
  const { windows, dates, dividends } = marksOf(scenario, horizon);
  const x = (time: number): number => Number(((WIDTH * time) / horizon).toFixed(1));
  const counts = [
    counted(windows.length, 'window'),
    counted(dates.length, 'date'),
    counted(dividends.length, 'dividend'),
  ];
  const about = counts.flat().join(', ') || 'nothing before expiry';
  return (
    <svg className="curve strip" viewBox={`0 0 ${WIDTH} ${BAND + 14}`} role="img" aria-label={`Schedule: ${about}`}>
      <rect className="ground" width={WIDTH} height={BAND} rx="3" />
      <path
        className="windows"
        d={windows.map(([from, to]) => `M${x(from)} 0H${x(to)}v${BAND}H${x(from)}z`).join('')}
      />
      <path className="dates" d={[...new Set(dates.map(x))].map((at) => `M${at} ${BAND}v-10`).join('')} />
      <path className="dividends" d={dividends.map((time) => `M${x(time)} 10l-3.5-8h7z`).join('')} />
      <text y={BAND + 12}>today</text>
      <text x={WIDTH / 2} y={BAND + 12} textAnchor="middle">
        {about}
      </text>
      <text x={WIDTH} y={BAND + 12} textAnchor="end">
        {scenario.today ? dateAfter(scenario.today, horizon) : `${short(horizon)} y`}
      </text>
    </svg>
  );
}
