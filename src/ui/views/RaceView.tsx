import { type ReactElement, useEffect, useMemo } from 'react';
import { PAPER_TIMINGS } from '../../compute/paper';
import { raceCourse } from '../../compute/race';
import { expandAxis } from '../../engine/inputs';
import { useDocument } from '../../state/document';
import { startRace, stopRace, useRace } from '../../state/race';
import { raceFigure } from '../figures/race';
import { duration, sentence } from '../format';
import { Drawn } from '../plots/Drawn';
import { PlotCard } from '../plots/PlotCard';

const isCurrent = (): boolean =>
  JSON.stringify(useRace.getState().course) === JSON.stringify(raceCourse(useDocument.getState().scenario));

function PaperTable(): ReactElement {
  const times = useRace((race) => race.paperTimes);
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
  const { course, state, progress, finishes, floor, problems } = useRace();
  const current = useDocument(isCurrent);
  const input = useMemo(() => ({ finishes, floor }), [finishes, floor]);
  useEffect(() => {
    if (!isCurrent()) void startRace();
  }, []);
  const running = state === 'running';
  const cells = course ? `${expandAxis(course.strikes).length} × ${expandAxis(course.maturities).length}` : '';
  const status =
    !current && !running
      ? 'The scenario has changed since this race.'
      : { ready: '', running: 'Racing…', stopped: 'Stopped.', finished: 'Finished.' }[state];
  const controls = (
    <>
      <span className="hint" role="status">
        {status}
      </span>
      <button type="button" className="primary" onClick={running ? stopRace : startRace}>
        {running ? 'Stop' : 'Run again'}
      </button>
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
        job={running ? { progress: { share: progress, elapsed: 0 } } : undefined}
        caption={[caption, ...problems.map(sentence)].join(' ')}
      >
        <Drawn input={input} build={raceFigure} stale={!current && !running} />
      </PlotCard>
      <PaperTable />
    </div>
  );
}
