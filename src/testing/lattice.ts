// A plain explicit scheme on whole prices, with no code of the engine's. It is crude, and can price any mix of terms.
// Curves must be flat; barriers and dividends whole numbers; and dates multiples of 1/40 of the maturity.
const TOP = 200;
const STEPS = 1000;

/** The drift, the variance and the short rate at a price and time. */
function dynamicsOf({ kind, dynamics, smile, spot, rate, yield: payout, volatility, speed, level, bondMaturity }) {
  if (kind === 'hull-white') {
    return (t) => {
      const duration = -Math.expm1(-speed * (bondMaturity - t)) / speed;
      const spread = (volatility ** 2 * -Math.expm1(-2 * speed * t)) / (2 * speed);
      return (price) => {
        const short = rate - (Math.log(price / 100) + rate * (bondMaturity - t)) / duration - (duration * spread) / 2;
        return [short * price, (volatility * duration * price) ** 2, short];
      };
    };
  }
  const power = dynamics === 'lognormal' ? 2 * (smile?.beta ?? 1) : 0;
  const scale = smile ? spot ** (2 - power) : 1;
  const pull = (price) =>
    power ? price * (speed * Math.log(level / price) + volatility ** 2 / 2) : speed * (level - price);
  return () => (price) => [
    kind === 'mean-reverting' ? pull(price) : (rate - payout) * price,
    scale * volatility ** 2 * price ** power,
    rate,
  ];
}

const weights = new WeakMap();
/** For each step, the weights of the prices below, at and above each one. */
function weightsOf(model, maturity) {
  const step = maturity / STEPS;
  const atTime = (t) => {
    const at = dynamicsOf(model)(t);
    const rows = Array.from({ length: TOP + 1 }, (_, price) => at(Math.max(price, 1)));
    return [
      rows.map(([drift, variance]) => (step * (variance - drift)) / 2),
      rows.map(([, variance, rate]) => 1 - step * (variance + rate)),
      rows.map(([drift, variance]) => (step * (variance + drift)) / 2),
    ];
  };
  if (!weights.has(model))
    weights.set(
      model,
      Array.from({ length: STEPS }, (_, n) => atTime((n + 0.5) * step)),
    );
  return weights.get(model);
}

function payoffOf({ kind, pays, right, payoff }, strike) {
  if (kind === 'touch') return () => Number(pays === 'at-expiry');
  const sign = right === 'call' ? 1 : -1;
  const amount = (price) => ({ digital: 1, asset: price })[payoff] ?? sign * (price - strike);
  return (price) => (sign * (price - strike) > 0 ? amount(price) : 0);
}

/** Today's value at a spot that is a whole number. A payoff that jumps needs a strike halfway between two. */
export function latticePrice(model, option, spot, strike, maturity) {
  const { kind, pays, monitoring, exercise } = option;
  const knocksIn = option.knock === 'in' || (kind === 'touch' && pays !== 'at-hit');
  const rebate = kind === 'touch' ? Number(pays !== 'at-expiry') : (option.rebate ?? 0);
  const stepOf = (time) => Math.round((time / maturity) * STEPS);
  const isAmong = (n, dates) => dates?.times?.some((time) => stepOf(time) === n);
  const isInWindow = (n) =>
    !monitoring || monitoring.windows?.some(([from, to]) => stepOf(from) <= n && n <= stepOf(to));
  const levelAt = (barrier, n) => (barrier.times ? barrier.values[Number(n > stepOf(barrier.times[0]))] : barrier);
  const paid = Float64Array.from({ length: TOP + 1 }, (_, price) => payoffOf(option, strike)(price));
  let plain = paid.slice();
  let own = knocksIn ? paid.map(() => rebate) : paid.slice();
  let spare = paid.slice();

  const barriers = [
    [1, option.upper],
    [-1, option.lower],
  ].filter(([, barrier]) => barrier !== undefined);
  const exerciseNow = () => {
    const values = knocksIn ? plain : own;
    for (let j = 0; j <= TOP; j++) if (paid[j] > values[j]) values[j] = paid[j];
  };
  const look = (n, hitsOnLevel = true) => {
    for (const [side, barrier] of barriers) {
      const first = levelAt(barrier, n) + (hitsOnLevel ? 0 : side);
      for (let j = first; j >= 0 && j <= TOP; j += side) own[j] = knocksIn ? plain[j] : rebate;
    }
  };
  const dividendAt = (n) => model.dividends?.find(({ time }) => stepOf(time) === n)?.amount ?? 0;
  /** All that happens at step n, going back. A barrier that steps has its new level an instant after the date. */
  const happen = (n, hitsOnLevel) => {
    if (n < STEPS && isInWindow(n + 1) && isInWindow(n)) look(n + 1);
    if (kind === 'american' || isAmong(n, exercise)) exerciseNow();
    if (isInWindow(n) || isAmong(n, monitoring)) look(n, hitsOnLevel);
    const amount = dividendAt(n);
    if (amount) [plain, own] = [plain, own].map((values) => values.map((_, j) => values[Math.max(0, j - amount)]));
    if (isInWindow(n - 1) && isInWindow(n)) look(n);
    if (kind === 'american') exerciseNow();
  };
  const stepBack = (values, [down, stay, up]) => {
    const earlier = spare;
    for (let j = 1; j < TOP; j++) earlier[j] = down[j] * values[j - 1] + stay[j] * values[j] + up[j] * values[j + 1];
    [earlier[0], earlier[TOP], spare] = [values[0], values[TOP], values];
    return earlier;
  };

  for (let n = STEPS; ; n--) {
    if (dividendAt(n) || isAmong(n, monitoring)) {
      // A jump that lies on a node counts half there.
      const after = [plain.slice(), own.slice()];
      happen(n, false);
      const spared = own;
      [plain, own] = after;
      happen(n, true);
      own = own.map((value, j) => (value + spared[j]) / 2);
    } else happen(n, true);
    if (n === 0) return own[spot];
    // Exercise leaves a jump on a watched barrier. This is the end term of the trapezoid rule for it.
    const leavesJump = isAmong(n, exercise) && isInWindow(n - 1) && isInWindow(n);
    for (const [side, barrier] of leavesJump ? barriers : []) {
      const level = levelAt(barrier, n);
      own[level - side] += (own[level - side] - own[level]) / 12;
    }
    own = stepBack(own, weightsOf(model, maturity)[n - 1]);
    if (knocksIn) plain = stepBack(plain, weightsOf(model, maturity)[n - 1]);
  }
}
