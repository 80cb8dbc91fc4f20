import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { create } from 'zustand';
import { JobFailure } from '../compute/protocol';
import { useDrag } from './dragging';
import { ended, resource, resumeAll, stopAll, useActivity } from './resource';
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
  useDrag.setState({ drag: undefined });
  resumeAll();
  vi.useRealTimers();
});

/** Doubles x in a second, and has half an answer after a quarter of one. It refuses a negative x. */
function doubling(changes = {}) {
  const runs = [];
  const job = resource({
    sources: [inputs],
    pace: { delay: 0, patience: 0 },
    input: () => (inputs.getState().isSeen ? inputs.getState().x : undefined),
    isRefused: () => inputs.getState().isWrong,
    async compute(x, { onProgress, onPartial }) {
      runs.push(x);
      if (x < 0) throw new JobFailure({ field: 'x', problem: 'is negative' });
      await sleep(250);
      onProgress(0.25);
      onPartial(() => [x]);
      await sleep(750);
      return [x, x];
    },
    ...changes,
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
  await pass(1000);
  expect(now()[0]).toBe('current');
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

/** A job that is overtaken is let finish, and its replacement starts only then. */
const PATIENT = { pace: { delay: 0, patience: 5000 } };

it('an overtaken job shows no progress, and its answer shows as earlier while the next is awaited', async () => {
  const { job, now } = doubling(PATIENT);
  await pass(100);
  inputs.setState({ x: 2 });
  await pass(600);
  expect([now(), job.getState().progress]).toEqual([['waiting', 'nothing', undefined, undefined], undefined]);
  await pass(350);
  expect(now()).toEqual(['waiting', 'earlier', 1, [1, 1]]);
  await pass(1000);
  expect(now()).toEqual(['current', 'all', 2, [2, 2]]);
});

it("an overtaken job's failure does not refuse the present inputs", async () => {
  const { job } = doubling({ ...PATIENT, compute: () => sleep(100).then(() => Promise.reject(new Error('failed'))) });
  await pass(50);
  inputs.setState({ x: 2 });
  await pass(75);
  expect(job.getState()).toMatchObject({ status: 'waiting', fault: undefined });
});

it("an overtaken job's answer clears the fault of the job before it", async () => {
  const { job } = doubling({ ...PATIENT, compute: (x) => (x < 0 ? Promise.reject(new Error('failed')) : sleep(100)) });
  for (const x of [-1, 2, 3]) {
    inputs.setState({ x });
    await pass(60);
  }
  expect(job.getState()).toMatchObject({ status: 'waiting', done: { input: 2 }, fault: undefined });
});

it('a stopped job that then fails stays stopped', async () => {
  const { now } = doubling({ compute: () => sleep(100).then(() => Promise.reject(new Error('failed'))) });
  await pass(50);
  stopAll();
  await pass(100);
  expect(now()[0]).toBe('stopped');
});

it('a stop spares a finished result, and is forgotten once the inputs change', async () => {
  const { now } = doubling();
  await pass(1100);
  stopAll();
  expect(now()[0]).toBe('current');
  inputs.setState({ x: 2 });
  stopAll();
  inputs.setState({ x: 3 });
  inputs.setState({ x: 2 });
  expect(now()[0]).toBe('waiting');
});

it('during a drag only a result that follows it is computed, and the others wait for its end', async () => {
  const [paused, following] = [doubling(), doubling({ followsDrag: true })];
  await pass(1100);
  useDrag.setState({ drag: 1 });
  inputs.setState({ x: 2 });
  stopAll();
  await pass(1100);
  expect([paused.now()[0], paused.runs, following.now()[0]]).toEqual(['waiting', [1], 'current']);
  useDrag.setState({ drag: undefined });
  await pass(1100);
  expect(paused.now()).toEqual(['current', 'all', 2, [2, 2]]);
});

it('a wait for a job ends with the job, or when its patience runs out, and at once if nothing runs', async () => {
  const { job } = doubling();
  const over = [];
  await pass(100);
  void ended(job).then(() => over.push('job'));
  void ended(job, 500).then(() => over.push('patience'));
  await pass(450);
  expect(over).toEqual([]);
  await pass(550);
  void ended(job).then(() => over.push('at once'));
  await pass(0);
  expect(over).toEqual(['patience', 'job', 'at once']);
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
