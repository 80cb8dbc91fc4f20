// A trade as it will stand at a later time, with its curves and schedules fixed in calendar time. Not for a bond, whose
// curve then depends on its price.

const SAME_DATE = 1e-9;

function agedCurve(curve, time) {
  if (typeof curve !== 'object') return curve;
  if (curve.kind === 'points') return { ...curve, times: curve.times.map((knot) => knot - time) };
  if (curve.kind === 'formula') return { ...curve, text: curve.text.replace(/\bt\b/g, `(t + ${time})`) };
  const { initial, decay, final = 0 } = curve;
  return { ...curve, initial: final + (initial - final) * Math.exp(-decay * time) };
}

function agedSchedule(schedule, time, maturity) {
  const left = (date) => (Math.abs(date - time) <= SAME_DATE ? 0 : date - time);
  if (schedule.windows) {
    const windows = schedule.windows.filter(([, to]) => left(to) >= 0);
    return { windows: windows.map((ends) => ends.map((end) => Math.max(left(end), 0))) };
  }
  const { every } = schedule;
  const dates = schedule.times ?? Array.from({ length: maturity / every + 1 }, (_, i) => (i + 1) * every);
  return { times: dates.map(left).filter((date) => date >= 0) };
}

function agedTerm(name, term, time, maturity) {
  if (term === undefined) return term;
  if (name === 'monitoring' || name === 'exercise') return agedSchedule(term, time, maturity);
  if (name === 'dividends')
    return term.map((each) => ({ ...each, time: each.time - time })).filter((each) => each.time > SAME_DATE);
  if (name !== 'smile') return agedCurve(term, time);
  if (term.kind === 'cev') return term;
  const slices = term.slices.map((slice) => ({ ...slice, time: slice.time - time }));
  const left = slices.filter((slice) => slice.time > 0);
  return { ...term, slices: left.length > 0 ? left : [{ ...slices.at(-1), time: 1 }] };
}

/** For a scenario with one maturity. Price it with the option `spot`, which leaves a smile where it is. */
export function aged(scenario, time) {
  const [maturity] = scenario.maturities;
  const part = (terms) =>
    Object.fromEntries(Object.entries(terms).map(([name, term]) => [name, agedTerm(name, term, time, maturity)]));
  // With a `today`, a schedule may have no dates left.
  const rest = { today: '2027-01-01', maturities: [Math.max(maturity - time, 0)] };
  return { ...scenario, model: part(scenario.model), option: part(scenario.option), ...rest };
}
