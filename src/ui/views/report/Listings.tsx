// Every leg, knot, slice, dividend and listed date. The inputs above them give only the ends of a long list, and few digits.
import type { ReactElement } from 'react';
import type { CurveSpec, DatedScenario } from '../../../engine';
import { type Dated, type Monitoring, fieldAt, smileOf } from '../../../engine/inputs';
import { dividendsIn } from '../../../state/dividends';
import { useInputs } from '../../../state/inputs';
import { conventionsOf } from '../../conventions';
import { amount, legText, sizeText, whenText } from '../../describe';
import { labelOf } from '../../faults';
import { short } from '../../format';

const DIGITS = 8;

type Listing = { title: string; entries: [time: string, value?: string][] };

function knotsOf(scenario: DatedScenario): Listing[] {
  const { fields, upper, lower } = conventionsOf(scenario.model);
  return [...fields, upper, lower].flatMap(({ path, label, unit }) => {
    const spec = fieldAt(scenario, path) as Dated<CurveSpec> | undefined;
    if (typeof spec !== 'object' || spec.kind !== 'points') return [];
    return {
      title: `${label}, ${spec.interpolation === 'step' ? 'constant up to each time' : 'linear between the times'}`,
      entries: spec.times.map((time, i) => [whenText(time, 6), amount(spec.values[i], unit, DIGITS)]),
    };
  });
}

const datesOf = (scenario: DatedScenario): Listing[] =>
  ['option.monitoring', 'option.exercise'].flatMap((path) => {
    const schedule = fieldAt(scenario, path) as Dated<Monitoring> | undefined;
    if (!schedule || 'every' in schedule) return [];
    const spans = 'times' in schedule ? schedule.times.map((time) => [time]) : schedule.windows;
    const entries = spans.map((ends): [string] => [ends.map((end) => whenText(end, 6)).join(' to ')]);
    return { title: labelOf(path, scenario), entries };
  });

function slicesOf({ model }: DatedScenario): Listing[] {
  const smile = smileOf(model);
  return (smile?.kind === 'table' ? smile.slices : []).map(({ time, prices, factors }) => ({
    title: `Smile, factors by price in the slice of ${whenText(time, 6)}`,
    entries: prices.map((price, j) => [short(price, DIGITS), short(factors[j], DIGITS)]),
  }));
}

export function Listings(): ReactElement {
  const written = useInputs((inputs) => inputs.written);
  const dividends: Listing = {
    title: 'Dividends',
    entries: dividendsIn(written).map((dividend) => [whenText(dividend.time, 6), sizeText(dividend)]),
  };
  return (
    <>
      {written.position && (
        <section className="listing legs-listing" aria-label="Position">
          <h3>Position</h3>
          <ol>
            {written.position.map((leg, i) => (
              <li key={i}>
                {legText(written, leg)}{' '}
                {leg.id && (
                  <span className="was">
                    (<bdi>{leg.id}</bdi>)
                  </span>
                )}
              </li>
            ))}
          </ol>
        </section>
      )}
      {[...knotsOf(written), ...slicesOf(written), dividends, ...datesOf(written)].map(
        ({ title, entries }) =>
          entries.length > 0 && (
            <section key={title} className="listing" aria-label={title}>
              <h3>{title}</h3>
              <ol>
                {entries.map(([time, value], i) => (
                  <li key={i}>
                    {value && `${value} `}
                    <span className={value && 'was'}>{value ? `at ${time}` : time}</span>
                  </li>
                ))}
              </ol>
            </section>
          ),
      )}
    </>
  );
}
