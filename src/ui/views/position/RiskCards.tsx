// Where the risk lies: by tenor, over date and spot, and under shifts.
import { type CSSProperties, type ReactElement, useMemo } from 'react';
import { maxAbs } from '../../../engine/numerics';
import { useShifted, useTenors, useVegaMap } from '../../../state/position-results';
import { useReadable } from '../../../state/resource';
import { isStale } from '../../../state/status';
import { conventionsOf } from '../../conventions';
import { amount } from '../../describe';
import { noteText } from '../../faults';
import { vegaFigure } from '../../figures/position/map';
import { tenorsFigure } from '../../figures/position/tenors';
import { percent, short, signed, toItsError, withError } from '../../format';
import { Status } from '../../parts/Status';
import { Drawn } from '../../plots/Drawn';
import { PlotCard } from '../../plots/PlotCard';
import { shownAs } from '../../quantities';
import { useShowsDates } from './hooks';

export function TenorsCard(): ReactElement {
  const tenors = useTenors();
  const { done } = tenors;
  const input = useMemo(() => done && { scenario: done.input, risk: done.value }, [done]);
  const units = done && (['vega', 'rho'] as const).map((greek) => shownAs(greek, done.input.model).per);
  const about = units && `Vega ${units[0]} and rho ${units[1]}, of a shift since the tenor before`;
  return (
    <PlotCard
      className="position-risk"
      title="Risk by tenor"
      scenario={done?.input}
      details={about ? [about, 'by fem'] : []}
      standing={tenors}
      caption={about && [`${about}. The bars sum to the net.`, ...done.value.notes.map(noteText)].join(' ')}
    >
      <Drawn input={input} build={tenorsFigure} rank="below" stale={isStale(tenors)} />
    </PlotCard>
  );
}

export function VegaCard(): ReactElement {
  const vega = useVegaMap();
  const showsDates = useShowsDates();
  const { done } = vega;
  const input = useMemo(
    () => done && { scenario: done.input, map: done.value, today: showsDates ? done.input.today : undefined },
    [done, showsDates],
  );
  const about =
    done &&
    `Each of ${done.value.value.length} × ${done.value.value[0].length} tiles' part of today's vega, ${shownAs('vega', done.input.model).per}`;
  return (
    <PlotCard
      className="position-risk"
      title="Where the vega lies"
      scenario={done?.input}
      details={about ? [about, 'by fem'] : []}
      standing={vega}
      caption={about && `${about}: gamma there, times the chance of being there.`}
    >
      <Drawn input={input} build={vegaFigure} rank="below" stale={isStale(vega)} />
    </PlotCard>
  );
}

const DIGITS = 4;

export function ShiftsCard(): ReactElement {
  const shifted = useReadable(useShifted);
  const { input, value } = shifted.done ?? {};
  const unit = input && conventionsOf(input.model).fields.find(({ path }) => path === 'model.volatility')!.unit;
  const largest = maxAbs(value?.profits.flat().map((each) => each.value) ?? []);
  // All to one decimal place, so that a column reads as one.
  const least = 10 ** (Math.floor(Math.log10(largest)) + 1 - DIGITS);
  return (
    <section className="card position-risk shifts" aria-label="Profit under shifts">
      <div className="card-head">
        <h3>Profit under shifts</h3>
      </div>
      <div
        className="scrolls"
        aria-busy={isStale(shifted)}
        tabIndex={0}
        role="group"
        aria-label="Scrolling table of shifts"
      >
        {value && unit && (
          <table aria-label="Profit under shifts">
            <thead>
              <tr>
                <th scope="col" className="was">
                  <var>S</var> \ <var>σ</var>
                </th>
                {value.ofVolatility.map((shift) => (
                  <th key={shift} scope="col">
                    {shift === 0 ? '0' : signed(amount(shift, unit, 6))}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {value.ofSpot.map((shift, i) => (
                <tr key={shift}>
                  <th scope="row" title={`A spot of ${short(value.spots[i], 7)}`}>
                    {shift === 0 ? '0' : signed(value.isRelative ? percent(shift, 6) : short(shift, 6))}
                  </th>
                  {value.profits.map(({ [i]: { value: profit, error } }, m) => (
                    <td
                      key={m}
                      title={withError(profit, error)}
                      data-sign={Math.sign(profit)}
                      style={{ '--depth': Math.abs(profit) > error ? Math.abs(profit) / largest : 0 } as CSSProperties}
                    >
                      {toItsError(profit, Math.max(error, least))}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        )}
      </div>
      <p className="hint">
        <Status name="Shifts" of={shifted}>
          Today, if the spot jumps (down the side) and the whole volatility curve shifts (across).
        </Status>
      </p>
    </section>
  );
}
