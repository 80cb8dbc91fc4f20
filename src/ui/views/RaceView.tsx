import { type ReactElement, useMemo } from 'react';
import { PAPER_TIMINGS } from '../../compute/paper';
import { expandAxis } from '../../engine/inputs';
import { type Race, raceAgain, useRace } from '../../state/race';
import { isRunning, isStale } from '../../state/status';
import { setView, useView } from '../../state/view';
import { noteText } from '../faults';
import { raceFigure } from '../figures/race';
import { duration } from '../format';
import { Segments } from '../parts/Choice';
import { Drawn } from '../plots/Drawn';
import { PlotCard } from '../plots/PlotCard';

const NOT_STARTED: Race = { finishes: [], floor: 0, problems: [], paperTimes: [] };

function PaperTable(): ReactElement {
  const times = useRace(({ done }) => (done?.value ?? NOT_STARTED).paperTimes);
  return (
    <section className="card prose">
      <h3>The paper's timing table</h3>
      <table aria-label="The paper's timing table">
        <thead>
          <tr>
            <th scope="col">Method, for the paper's 28 prices</th>
            <th scope="col">In the paper</th>
            <th scope="col">In this browser</th>
          </tr>
        </thead>
        <tbody>
          {PAPER_TIMINGS.map(({ name, seconds }, i) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              <td>{duration(1000 * seconds)}</td>
              <td>{i < times.length ? duration(times[i]) : '–'}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p className="hint">
        The paper ran its own method in Python and finite differences in Matlab. Our times include each method's error
        estimate.
      </p>
    </section>
  );
}

export default function RaceView(): ReactElement {
  const race = useRace();
  const [course, value] = [race.done?.input.course, race.done?.value ?? NOT_STARTED];
  const cells = course ? `${expandAxis(course.strikes).length} × ${expandAxis(course.maturities).length}` : 'a few';
  const bySize = useView((view) => view.race === 'size');
  const results = useMemo(() => ({ ...value, bySize }), [value, bySize]);
  const controls = (
    <>
      <Segments
        label="Error against"
        value={bySize ? 'size' : 'time'}
        options={{ time: 'Time', size: 'Grid size' }}
        onChange={(against) => setView({ race: against === 'size' ? against : undefined })}
      />
      <span className="hint" role="status">
        {isRunning(race) ? 'Racing…' : !isStale(race) && 'Finished.'}
      </span>
      {!isStale(race) && (
        <button type="button" className="primary" onClick={raceAgain}>
          Run again
        </button>
      )}
    </>
  );
  const reading = bySize
    ? 'An order of p means that the error falls as size to the power −p, fitted to the three finest settings above the dotted line, or to all of a simulation’s. Time steps are halved with the spacing of the nodes. Methods that choose their own size are left out.'
    : 'Lower left is better.';
  const caption = `Each point prices ${cells} cells of the grid in a worker, at one setting. ${reading} Errors are against auto at fine accuracy, whose own error is the dotted line.`;
  return (
    <div className="column">
      <PlotCard
        className="race"
        label="Race"
        title={bySize ? 'Error against grid size' : 'Error against time'}
        scenario={course}
        details={[`${cells} cells`]}
        controls={controls}
        standing={race}
        caption={[caption, ...value.problems.map(noteText)].join(' ')}
      >
        {/* Each time is true as soon as it is in, however many are still to come. */}
        <Drawn input={results} build={raceFigure} stale={race.holds === 'earlier'} />
      </PlotCard>
      <PaperTable />
    </div>
  );
}
