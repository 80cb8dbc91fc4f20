import { type ReactElement, useCallback, useMemo } from 'react';
import type { ExerciseRegion, Scenario } from '../../../engine';
import { type Boundary, useBoundary } from '../../../state/cell-results';
import { spotOf } from '../../../state/markets';
import { useBoundaryPreview } from '../../../state/previews';
import { setView, useView } from '../../../state/view';
import { exerciseFigure } from '../../figures/exercise';
import { wallsFigure } from '../../figures/walls';
import { sentence, short } from '../../format';
import { Check, Segments } from '../../parts/Choice';
import { Drawn } from '../../plots/Drawn';
import { type Figure, type Palette, message } from '../../plots/figure';
import { PlotCard } from '../../plots/PlotCard';
import { cellText, isStale, useOwnFault } from './hooks';

export function boundaryFigure(
  { scenario: { model }, walls, region, heat, ...rest }: Boundary & { scenario: Scenario; heat: boolean },
  palette: Palette,
): Figure {
  if (walls) return wallsFigure({ walls, heat }, palette);
  if (!region) return message('A European option has no wall<br>and no exercise boundary.', palette);
  return exerciseFigure(
    { region, ...rest, heat, spot: spotOf(model), floor: 'absorbAtZero' in model && model.absorbAtZero },
    palette,
  );
}

function regionText({ regime, note, edgesToday, method }: ExerciseRegion, right: string): string {
  const why = `${right === 'call' ? 'the yield never makes up for the interest on the strike' : 'the interest on the strike never makes up for the yield'}`;
  if (regime === 'never') return `Early exercise never pays: on these curves ${why}.`;
  const today =
    edgesToday.length > 0
      ? `Today's edge: ${edgesToday.map((edge) => short(edge, method === 'volterra' ? 5 : 3)).join(' and ')}`
      : 'No exercise today';
  return `${note ? `${sentence(note)} ` : 'Exercise in the shaded region. '}${today}, by ${method}.`;
}

function captionOf({ walls, region }: Boundary, { option }: Scenario, heat: boolean): string {
  const overflows = heat && !(walls ? walls.tau : region?.heat) && (walls ?? region)?.maturity;
  const about = walls
    ? `${cellText(walls)}. The flux is the knock-out's slope on the wall, by ${walls.method}.`
    : region
      ? `${cellText(region)}. ${regionText(region, option.right)}`
      : 'Choose a barrier or an American option to see one.';
  return overflows ? `${about} Heat time overflows here, so this is calendar time.` : about;
}

function Caption({ settled, heat }: { settled?: Boundary & { scenario: Scenario }; heat: boolean }): ReactElement {
  const preview = useBoundaryPreview(({ done }) => done && captionOf(done.value, done.input.scenario, heat));
  return <>{preview ?? (settled && captionOf(settled, settled.scenario, heat))}</>;
}

export function BoundaryCard(): ReactElement {
  const boundary = useBoundary();
  const { done } = boundary;
  const clock = useView((view) => view.clock);
  const several = useView((view) => view.severalStrikes);
  const input = useMemo(
    () => done && { ...done.value, scenario: done.input.scenario, heat: clock === 'heat' },
    [done, clock],
  );
  const previews = useCallback(
    (show: (preview: typeof input) => void) =>
      useBoundaryPreview.subscribe(({ done: next }, before) => {
        if (next !== before.done)
          show(next && { ...next.value, scenario: next.input.scenario, heat: clock === 'heat' });
      }),
    [clock],
  );
  const { region, walls } = done?.value ?? {};
  const controls = (!done || region || walls) && (
    <>
      {region && (
        <Check label="More strikes" value={several} onChange={(severalStrikes) => setView({ severalStrikes })} />
      )}
      <Segments
        label="Clock"
        value={clock}
        options={{ heat: 'y(τ)', calendar: region ? 'S*(t)' : 'H(t)' }}
        onChange={(next) => setView({ clock: next })}
      />
    </>
  );
  return (
    <PlotCard
      name="boundary"
      label="Boundary"
      title={region ? 'Exercise boundary' : walls ? 'Wall and flux' : 'Boundary'}
      scenario={done?.input.scenario}
      details={done && [cellText(done.input.cell)]}
      controls={controls}
      job={boundary}
      caption={useOwnFault(boundary.fault) ?? <Caption settled={input} heat={clock === 'heat'} />}
    >
      <Drawn input={input} build={boundaryFigure} previews={previews} stale={isStale(boundary)} />
    </PlotCard>
  );
}
