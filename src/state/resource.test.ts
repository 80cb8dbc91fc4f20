import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { create } from 'zustand';
import { JobFailure } from '../compute/protocol';
import { resource, resumeAll, stopAll, useActivity } from './resource';
import { readable, together } from './status';

const sleep = (time) => new Promise((resume) => setTimeout(resume, time));
const pass = (time) => vi.advanceTimersByTimeAsync(time);

let inputs;
beforeEach(() => {
  vi.useFakeTimers();
  inputs = create(() => ({ x: 1, isSeen: true, isWrong: false }));
});
afterEach(() => {
  inputs.setState({ isSeen: false });
  resumeAll();
  vi.useRealTimers();
});

/** Doubles x in a second, and has half an answer after a quarter of one. It refuses a negative x. */
function doubling(store = inputs) {
  const runs = [];
  const job = resource({
    sources: [store],
    pace: { delay: 0, patience: 0 },
    input: () => (store.getState().isSeen ? store.getState().x : undefined),
    isRefused: () => store.getState().isWrong,
    async compute(x, { onProgress, onPartial }) {
      runs.push(x);
      if (x < 0) throw new JobFailure({ field: 'x', problem: 'is negative' });
      await sleep(250);
      onProgress(0.25);
      onPartial(() => [x]);
      await sleep(750);
      return [x, x];
    },
  });
  const now = () => {
    const { status, holds, done } = job.getState();
    return [status, holds, done?.input, done?.value];
  };
  return { job, runs, now };
}

it('a result goes from waiting through partial to current, and knows what it is of', async () => {
  const { job, now } = doubling();
  await pass(100);
  expect(now()).toEqual(['waiting', 'nothing', undefined, undefined]);
  await pass(300);
  expect([now(), job.getState().progress.share]).toEqual([['partial', 'part', 1, [1]], 0.25]);
  await pass(700);
  expect([now(), job.getState().progress]).toEqual([['current', 'all', 1, [1, 1]], undefined]);
  inputs.setState({ x: 2 });
  expect(now()).toEqual(['waiting', 'earlier', 1, [1, 1]]);
  inputs.setState({ x: 1 });
  expect(now()).toEqual(['current', 'all', 1, [1, 1]]);
});

it("a stopped job's earlier value stays for a plot, and is withdrawn as a number", async () => {
  const { job, now } = doubling();
  await pass(1100);
  inputs.setState({ x: 2 });
  expect(readable(job.getState()).done.value).toEqual([1, 1]);
  stopAll();
  await pass(2000);
  expect(now()).toEqual(['stopped', 'earlier', 1, [1, 1]]);
  expect(readable(job.getState())).toMatchObject({ status: 'stopped', holds: 'nothing', done: undefined });
});

it('an earlier number is withdrawn too once its replacement takes long', () => {
  const waiting = (elapsed) => ({ status: 'waiting', holds: 'earlier', done: {}, progress: { share: 0, elapsed } });
  expect([readable(waiting(600)).done, readable(waiting(1200)).done]).toEqual([{}, undefined]);
});

it('a part of the present result stays readable when it is stopped, and is never current', async () => {
  const { job, now } = doubling();
  await pass(400);
  stopAll();
  expect([now(), readable(job.getState()).done.value]).toEqual([['stopped', 'part', 1, [1]], [1]]);
  inputs.setState({ x: 2 });
  inputs.setState({ x: 1 });
  expect(now()[0]).toBe('partial');
});

it('all jobs stop and start again together, and stay stopped while out of sight', async () => {
  const [first, second] = [doubling(), doubling()];
  await pass(100);
  expect(useActivity.getState().status).toBe('waiting');
  stopAll();
  inputs.setState({ isSeen: false });
  expect([first.now()[0], useActivity.getState().status]).toEqual(['idle', 'current']);
  inputs.setState({ isSeen: true });
  expect([first.now()[0], useActivity.getState().status, first.runs]).toEqual(['stopped', 'stopped', [1]]);
  resumeAll();
  await pass(1100);
  expect([first.now()[0], second.now()[0], first.runs]).toEqual(['current', 'current', [1, 1]]);
});

it('a refusal has its fault until the next job is under way; one that is known beforehand runs no job', async () => {
  const { job, now, runs } = doubling();
  await pass(1100);
  inputs.setState({ x: -1 });
  await pass(10);
  expect([now(), job.getState().fault.field]).toEqual([['refused', 'earlier', 1, [1, 1]], 'x']);
  inputs.setState({ x: 2 });
  expect(job.getState().fault.field).toBe('x');
  await pass(350);
  expect(job.getState().fault).toBeUndefined();
  inputs.setState({ x: 3, isWrong: true });
  await pass(2000);
  expect([now()[0], job.getState().fault, runs]).toEqual(['refused', undefined, [1, -1, 2]]);
});

it('several results stand as the worst of them, and as far on as the slowest', () => {
  const current = { status: 'current', holds: 'all' };
  const running = (share) => ({ status: 'partial', holds: 'part', progress: { share, elapsed: 1 } });
  expect(together(current, current)).toMatchObject(current);
  expect(together(current, running(0.7), running(0), running(0.2))).toMatchObject(running(0.2));
  const stopped = { status: 'stopped', holds: 'earlier' };
  expect(together(current, stopped)).toMatchObject(stopped);
  expect(together(running(0.2), stopped)).toMatchObject({ status: 'partial', holds: 'earlier' });
  expect(together(current, { status: 'idle', holds: 'nothing' })).toMatchObject({ status: 'idle', holds: 'part' });
});
