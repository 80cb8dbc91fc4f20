import { type ReactElement, useCallback, useMemo } from 'react';
import type { ExerciseRegion, Option, Scenario, Walls } from '../../../engine';
import { contractOf, hasFloor, isLognormal, smileOf, spotOf } from '../../../engine/inputs';
import { type Boundary, useBoundary } from '../../../state/cell-results';
import { useInputs } from '../../../state/inputs';
import { useBoundaryPreview } from '../../../state/previews';
import { isStale } from '../../../state/status';
import { clockOf, setView, useView } from '../../../state/view';
import { exerciseFigure } from '../../figures/exercise';
import { wallsFigure } from '../../figures/walls';
import { sentence, short } from '../../format';
import { marksOf } from '../../marks';
import { Check, Segments } from '../../parts/Choice';
import { Explained } from '../../parts/Explained';
import { Drawn } from '../../plots/Drawn';
import { type Figure, type Palette, message } from '../../plots/figure';
import { PlotCard } from '../../plots/PlotCard';
import { cellText, useDatesFrom } from './hooks';

export type BoundaryInput = Boundary & { scenario: Scenario; heat: boolean; today?: string };

export function boundaryFigure({ scenario, walls, region, ...rest }: BoundaryInput, palette: Palette): Figure {
  const marks = marksOf(scenario, (walls ?? region)?.maturity ?? 0);
  if (walls) return wallsFigure({ ...rest, walls, marks }, palette);
  if (!region) return message('A European option has no wall<br>and no exercise boundary.', palette);
  const { model } = scenario;
  const floor = hasFloor(model) || isLognormal(model);
  return exerciseFigure({ ...rest, region, marks, spot: spotOf(model), floor }, palette);
}

function regionText({ regime, note, edgesToday, method }: ExerciseRegion, option: Option): string {
  const [{ right }, { knockIn }] = [option, contractOf(option)];
  const why = `${right === 'call' ? 'the yield never makes up for the interest on the strike' : 'the interest on the strike never makes up for the yield'}`;
  if (regime === 'never') return `Early exercise never pays: on these curves ${why}.`;
  const edges = edgesToday.map((edge) => short(edge, method === 'volterra' ? 5 : 3)).join(' and ');
  const where = `${knockIn ? 'This holds once the barrier has been hit. ' : ''}${note ? sentence(note) : 'Exercise in the shaded region.'}`;
  return `${where} ${edges ? `Today's edge: ${edges}, by ${method}.` : `None today. Found by ${method}.`}`;
}

const wallsText = ({ walls, method }: Walls): string =>
  walls.length > 0 && walls[0].slope.every(Number.isNaN)
    ? 'The wall is looked at only on the marked dates, so nothing flows through it between them.'
    : `The flux is the knock-out's slope on the wall, by ${method}.`;

function captionOf({ walls, region }: Boundary, scenario: Scenario, heat: boolean): string {
  const overflows = !(walls ? walls.tau : region?.heat);
  const about = walls
    ? `${cellText(walls, scenario)}. ${wallsText(walls)}`
    : region
      ? `${cellText(region, scenario)}. ${regionText(region, scenario.option)}`
      : 'Choose a barrier or an American option to see one.';
  if (!heat || smileOf(scenario.model) || !(walls ?? region)?.maturity) return about;
  return overflows ? `${about} Heat time overflows here, so this is calendar time.` : `${about} Drawn in heat time.`;
}

function Caption({ settled, heat }: { settled?: Boundary & { scenario: Scenario }; heat: boolean }): ReactElement {
  const preview = useBoundaryPreview(({ done }) => done && captionOf(done.value, done.input.scenario, heat));
  return <Explained text={preview ?? (settled && captionOf(settled, settled.scenario, heat))} />;
}

export function BoundaryCard(): ReactElement {
  const boundary = useBoundary();
  const { done } = boundary;
  const chosen = useView((view) => view.clock);
  const clock = useInputs(({ scenario }) => clockOf(done?.input.scenario ?? scenario, { clock: chosen }));
  const several = useView((view) => view.severalStrikes);
  const today = useDatesFrom(done?.input.scenario);
  const input = useMemo(
    () => done && { ...done.value, scenario: done.input.scenario, heat: clock === 'heat', today },
    [done, clock, today],
  );
  const previews = useCallback(
    (show: (preview: typeof input) => void) =>
      useBoundaryPreview.subscribe(({ done: next }, before) => {
        if (next !== before.done)
          show(next && { ...next.value, scenario: next.input.scenario, heat: clock === 'heat', today });
      }),
    [clock, today],
  );
  const { region, walls } = done?.value ?? {};
  const controls = (!done || region || walls) && (
    <>
      {region && (
        <Check label="More strikes" value={several} onChange={(severalStrikes) => setView({ severalStrikes })} />
      )}
      {/* The paper's variables do not exist under a smile. */}
      {!(done && smileOf(done.input.scenario.model)) && (
        <Segments
          label="Clock"
          value={clock}
          options={{ heat: 'y(τ)', calendar: region ? 'S*(t)' : 'H(t)' }}
          about={{
            heat: 'In the paper’s variables: heat time and scaled price',
            calendar: 'In prices and calendar time',
          }}
          onChange={(next) => setView({ clock: next })}
        />
      )}
    </>
  );
  return (
    <PlotCard
      name="boundary"
      label="Boundary"
      title={region ? 'Exercise boundary' : walls ? 'Wall and flux' : 'Boundary'}
      scenario={done?.input.scenario}
      details={done && [cellText(done.input.cell, done.input.scenario)]}
      controls={controls}
      standing={boundary}
      caption={<Caption settled={input} heat={clock === 'heat'} />}
    >
      <Drawn input={input} build={boundaryFigure} previews={previews} stale={isStale(boundary)} />
    </PlotCard>
  );
}
