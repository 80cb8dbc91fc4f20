import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { price } from '../engine';
import { randomScenario } from '../testing/random-scenario';
import { WorkerGone } from './connection';
import { JOBS } from './jobs';
import { Latest } from './latest';
import { Pool } from './pool';
import { endpointFor } from './protocol';
import { computeSurface } from './surface';

const live = { signal: new AbortController().signal };

describe('with a fake clock', () => {
  beforeEach(() => vi.useFakeTimers());
  afterEach(() => vi.useRealTimers());
  const sleep = (time) => new Promise((resume) => setTimeout(resume, time));

  it('a quick task runs to its end, and only the latest of those waiting follows', async () => {
    const [latest, log] = [new Latest({ delay: 0, patience: 100 }), []];
    for (const name of 'abc') latest.request((signal) => sleep(30).then(() => void log.push([name, signal.aborted])));
    await vi.runAllTimersAsync();
    expect(log).toEqual([
      ['a', false],
      ['c', false],
    ]);
  });

  it('a slow task is stopped once the patience runs out', async () => {
    const [latest, signals] = [new Latest({ delay: 0, patience: 100 }), []];
    for (let i = 0; i < 2; i++) latest.request(async (signal) => void (signals.push(signal), await sleep(5000)));
    await vi.advanceTimersByTimeAsync(101);
    expect(signals.map(({ aborted }) => aborted)).toEqual([true, false]);
  });

  it('a pool stops a worker whose cancelled job runs on, and gives the next job a new one', async () => {
    let opened = 0;
    const open = () => {
      const id = ++opened;
      let abandon;
      const run = (job) =>
        new Promise((resolve, reject) => (job === 'quick' ? resolve({ value: id }) : (abandon = reject)));
      return { run, close: () => abandon(new WorkerGone()) };
    };
    const pool = new Pool({ size: 1, open, onDeath() {} });
    const stop = new AbortController();
    const jobs = Promise.allSettled([pool.run(stop, 'endless'), pool.run(stop, 'endless'), pool.run(live, 'quick')]);
    stop.abort();
    await vi.runAllTimersAsync();
    expect((await jobs).map((job) => job.value ?? job.reason.name)).toEqual(['AbortError', 'AbortError', 2]);
  });
});

describe('a surface shared among workers', () => {
  const pool = new Pool({ size: 2, open: () => ({ ...endpointFor(JOBS), close() {} }), onDeath() {} });

  it.each([1, 2, 3])('has the very numbers of one call, seed %i', async (seed) => {
    const scenario = randomScenario(seed, { option: 'american', market: 'equity', smooth: true });
    const whole = price(scenario, { greeks: true });
    expect(await computeSurface(pool, { scenario, quantity: 'price', greeks: true }, live)).toMatchObject({
      ...whole,
      notes: expect.arrayContaining(whole.notes),
    });
  });

  it('keeps the field of a refusal', async () => {
    const scenario = { ...randomScenario(1, { option: 'american' }), maturities: [1, 500] };
    await expect(computeSurface(pool, { scenario, quantity: 'price' }, live)).rejects.toMatchObject({
      fault: { field: 'maturities[1]' },
    });
  });
});

it("a touch's note names the spots that it is true of, and no knock", async () => {
  const model = { kind: 'equity', dynamics: 'lognormal', spot: 100, rate: 0, yield: 0, volatility: 0.2 };
  const option = { kind: 'touch', pays: 'if-untouched', upper: 115, lower: 85 };
  const scenario = { version: 1, model, option, maturities: [1], method: 'auto' };
  const notesAt = async (...strikes) => (await JOBS.surface({ ...scenario, strikes }, 'price')).notes;
  expect(await notesAt(85, 100, 115)).toEqual([expect.stringMatching(/^at S = 85, 115, already touched/)]);
  expect(await notesAt(80, 120)).toEqual([expect.stringMatching(/^already touched/)]);
  expect(await notesAt(90, 100)).toEqual([]);
  await expect(notesAt(-5, 100)).rejects.toThrow(/^strikes: must be above zero/);
});
