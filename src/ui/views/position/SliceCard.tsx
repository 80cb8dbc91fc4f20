import { type ReactElement, useMemo } from 'react';
import { dateAfter } from '../../../engine/inputs';
import type { Picture } from '../../../engine/inspect';
import { holdingIn, setHolding } from '../../../state/position-results';
import { isStale } from '../../../state/status';
import { useView } from '../../../state/view';
import { PlaceSlider } from '../../controls/PlaceSlider';
import { isAmount, isJustAfter } from '../../figures/position/readings';
import { expiryAfter, sliceFigure } from '../../figures/position/slice';
import { short } from '../../format';
import { Followed } from '../../plots/Followed';
import { PlotCard } from '../../plots/PlotCard';
import { Handles } from './Handles';
import { useDateIn, usePictured, usePinnedTables } from './hooks';
import { Outcomes } from './Outcomes';

function dateText(picture: Picture, n: number, today?: string): string {
  if (n === 0) return 'today';
  const when = today ? dateAfter(today, picture.times[n]) : `${short(picture.times[n], 4)} y`;
  return isJustAfter(picture, n) ? `after ${when}` : when;
}

function captionOf(picture: Picture, n: number, hasPayoff: boolean, hasPin: boolean, today?: string): string {
  const [expiry, gone] = [expiryAfter(picture, n), picture.expiries.filter((time) => time < picture.times[n])];
  const when = (at: number): string => (today ? `on ${dateAfter(today, at)}` : `at ${short(at, 4)} y`);
  const sentences = [
    hasPayoff &&
      expiry !== undefined &&
      expiry !== n &&
      `The thin line is the ${picture.expiries.length > 1 ? 'next ' : ''}expiry, ${when(picture.times[expiry])}; faint ones are on the way.`,
    hasPin && 'The dashed one is pinned.',
    gone.length > 0 &&
      `Only the legs that are left: what expired ${gone.length > 1 ? 'earlier' : when(gone[0])} is not counted, nor is its cost.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

export function SliceCard(): ReactElement {
  const [pinned, time] = [usePinnedTables(), useView((view) => holdingIn(view).time)];
  const { input, previews, standing } = usePictured(useMemo(() => ({ pinned, time }), [pinned, time]));
  const { picture, today, quantity } = input ?? {};
  const n = useDateIn(picture);
  const date = picture ? dateText(picture, n, today) : 'today';
  const caption = picture && captionOf(picture, n, isAmount(quantity), pinned !== undefined, today);
  return (
    <PlotCard
      className="position-slice"
      label="Against spot"
      title={`Against spot, ${/^\d/.test(date) ? `${today ? 'on' : 'at'} ` : ''}${date}`}
      scenario={input?.scenario}
      details={['by fem', ...(caption ? [caption.replace(/\.$/, '')] : [])]}
      below={
        <>
          <PlaceSlider
            label="Date"
            className="date-slider"
            place={n}
            last={(picture?.times.length ?? 2) - 1}
            text={date}
            onChange={(place) => picture && setHolding({ time: picture.times[place] })}
          />
          <Outcomes n={n} />
        </>
      }
      standing={standing}
      caption={caption}
      isBrief
    >
      <Followed {...{ input, previews }} build={sliceFigure} stale={isStale(standing)}>
        {(geometry) => <Handles geometry={geometry} time={picture?.times[n] ?? 0} />}
      </Followed>
    </PlotCard>
  );
}
