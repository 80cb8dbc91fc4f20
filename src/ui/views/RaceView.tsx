import type { ReactElement } from 'react';
import { PAPER_TIMINGS } from '../../compute/paper';
import { expandAxis } from '../../engine/inputs';
import { type Race, raceAgain, useRace } from '../../state/race';
import { isRunning, isStale } from '../../state/status';
import { noteText } from '../faults';
import { raceFigure } from '../figures/race';
import { duration } from '../format';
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
  const controls = (
    <>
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
  const caption = `Each point prices ${cells} cells of the grid in a worker, at one setting. Lower left is better. Errors are against auto at fine accuracy, whose own error is the dotted line.`;
  return (
    <div className="column">
      <PlotCard
        className="race"
        label="Race"
        title="Error against time"
        scenario={course}
        details={[`${cells} cells`]}
        controls={controls}
        standing={race}
        caption={[caption, ...value.problems.map(noteText)].join(' ')}
      >
        {/* Each time is true as soon as it is in, however many are still to come. */}
        <Drawn input={value} build={raceFigure} stale={race.holds === 'earlier'} />
      </PlotCard>
      <PaperTable />
    </div>
  );
}
