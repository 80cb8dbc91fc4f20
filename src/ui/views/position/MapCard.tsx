import { type ReactElement, useMemo } from 'react';
import type { Picture } from '../../../engine/inspect';
import { counted } from '../../../engine/inputs';
import { holdingIn, setHolding, usePicture, usePicturePreview } from '../../../state/position-results';
import { isStale } from '../../../state/status';
import { setView, useView } from '../../../state/view';
import { noteText } from '../../faults';
import { mapFigure } from '../../figures/position/map';
import { QUANTITY_NAMES, quantityShown } from '../../figures/position/readings';
import { Check, Segments } from '../../parts/Choice';
import { Explained } from '../../parts/Explained';
import { Followed } from '../../plots/Followed';
import { PlotCard } from '../../plots/PlotCard';
import type { Geometry } from '../../plots/stand-in/figure';
import { useDateIn, usePictured, usePinnedTables } from './hooks';

function captionOf({ paths, expiries, times, unmarked, notes }: Picture): string {
  const sentences = [
    'If nothing has been hit or exercised before.',
    paths.length > 0
      ? 'The fan and the paths are risk-neutral, and no forecast.'
      : 'The fan is risk-neutral, and no forecast.',
    paths.some(({ end }) => end) && 'A dot ends a path that hits or is exercised.',
    expiries[0] < times.at(-1)! && 'A leg counts for nothing after its expiry, and nor does its cost.',
    unmarked > 0 && `The barriers and exercise of ${counted(unmarked, 'more leg')} are not drawn.`,
    ...notes.map(noteText),
  ];
  return sentences.filter(Boolean).join(' ');
}

function Caption(): ReactElement {
  const isDraft = usePicturePreview(({ done }) => done !== undefined);
  const text = usePicture(({ done }) => done && captionOf(done.value));
  return <Explained text={isDraft ? 'While you drag: draft accuracy.' : text} />;
}

function DateLine({ geometry: { xOf, top, bottom } }: { geometry: Geometry }): ReactElement | null {
  const picture = usePicture(({ done }) => done?.value);
  const date = useDateIn(picture);
  const time = picture?.times[date];
  return time ? <div className="date-line" style={{ left: xOf(time), top, height: bottom - top }} /> : null;
}

function Options({ hasPin }: { hasPin: boolean }): ReactElement {
  const [seed, difference] = [useView((view) => holdingIn(view).seed), useView((view) => view.difference)];
  return (
    <div className="buttons map-options">
      <Check label="Paths" value={seed > 0} onChange={(isOn) => setHolding({ seed: Number(isOn) })} />
      <div className="offers">
        {seed > 0 && (
          <button type="button" onClick={() => setHolding({ seed: (seed % 1e6) + 1 })}>
            Draw others
          </button>
        )}
      </div>
      {hasPin && <Check label="Less pinned" value={difference} onChange={(isOn) => setView({ difference: isOn })} />}
    </div>
  );
}

export function MapCard(): ReactElement {
  const [tables, difference] = [usePinnedTables(), useView((view) => view.difference)];
  const quantity = useView((view) => holdingIn(view).quantity);
  const { input, previews, standing } = usePictured(
    useMemo(() => ({ pinned: difference ? tables : undefined }), [difference, tables]),
  );
  const name = input ? quantityShown(quantity, input.scenario).title : QUANTITY_NAMES[quantity];
  return (
    <PlotCard
      className="position-map"
      label="Map"
      title={input?.pinned ? `${name}, less pinned` : name}
      scenario={input?.scenario}
      details={['by fem', 'the fan and any paths are risk-neutral']}
      controls={
        <Segments
          label="Quantity"
          value={quantity}
          options={QUANTITY_NAMES}
          onChange={(next) => setHolding({ quantity: next })}
        />
      }
      below={<Options hasPin={tables !== undefined} />}
      standing={standing}
      caption={<Caption />}
    >
      <Followed
        {...{ input, previews }}
        build={mapFigure}
        rank="first"
        stale={isStale(standing)}
        onPick={(time) => setHolding({ time })}
      >
        {(geometry) => <DateLine geometry={geometry} />}
      </Followed>
    </PlotCard>
  );
}
