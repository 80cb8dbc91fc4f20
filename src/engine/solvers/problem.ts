import type { Contract } from '../contracts/contract';
import { type Event, type Timeline, dividendsUpTo } from '../contracts/timeline';
import type { Curve } from '../curves/curve';
import { type GaussianModel, isGaussianModel } from '../models/gaussian';
import type { Model } from '../models/model';
import type { TransitionLaw } from '../models/transition';
import type { Interval } from '../numerics/interval';
import { clamp } from '../numerics/vector';
import type { Accuracy } from '../scenario/types';

/** A barrier as the state sees it. */
export interface Wall {
  /** +1 above the spot, −1 below it. */
  side: 1 | -1;
  barrier: Curve;
  level(t: number): number;
  slope(t: number): number;
}

/** The lower and the upper level, given each wall's. A wall that is not there lies at infinity. */
export function corridor(walls: readonly Wall[], levels: readonly number[]): Interval {
  const levelOn = (side: number): number => levels[walls.findIndex((wall) => wall.side === side)] ?? side * Infinity;
  return [levelOn(-1), levelOn(1)];
}

export interface Settings {
  accuracy: Accuracy;
  fd: { nodes: number; timeStep: number };
  monteCarlo: { paths: number; seed: number };
  /** For `fredholm`, which has its own defaults for each contract. */
  unknowns?: number;
  regularisation?: number;
}

/** Takes the share of a job that is done, from 0 to 1. It may throw, to stop the job. */
export type Progress = (share: number) => void;

/** What a solver is handed: a checked scenario, with its curves and model built. */
export interface Problem {
  model: Model;
  /** Set if the underlying's price was put in place of the scenario's. */
  spot?: number;
  contract: Contract;
  /** The contract's barriers in the model's state, in the same order. */
  walls: Wall[];
  timeline: Timeline;
  /** The value that tolerances are relative to: the spot, or a fixed payment. */
  size: number;
  /** Both increasing, without repeats. */
  strikes: number[];
  maturities: number[];
  /** Times before the last maturity where some curve kinks or jumps, and those with the curves' further breaks. */
  knots: number[];
  breaks: number[];
  /** 1 for the price alone; 3 for its first two derivatives in the state as well. */
  orders: 1 | 3;
  settings: Settings;
  progress?: Progress;
}

/** What the integral equations are handed: a problem whose model has a Gaussian law. */
export interface GaussianProblem extends Problem {
  model: GaussianModel;
  /** Transitions under the model's pricing measure. */
  transitions: Pick<TransitionLaw, 'between'>;
}

export const isGaussian = (problem: Problem): problem is GaussianProblem =>
  isGaussianModel(problem.model) && 'transitions' in problem;

/** A time, and a price of the underlying then. */
export interface Point {
  time: number;
  price: number;
}

/** One maturity's results, as [order of derivative in the state][strike]. */
export interface Row {
  value: number[][];
  error: number[][];
  /** Of a simulation's prices. */
  standardError?: number[];
}

export interface Solution {
  /** The method that ran. */
  method: string;
  rows: Row[];
  notes: string[];
}

/** The knock-out with the same barriers and payoff. A knock-in is the European option less this, rebates apart. */
export function knockOutOf<Kind extends Problem>(problem: Kind): Kind {
  const { contract } = problem;
  return contract.knockIn ? { ...problem, contract: { ...contract, knockIn: false, rebate: 0 } } : problem;
}

/** Whether nothing happens after today, and any barrier is always watched. */
export const isUneventful = ({ timeline, walls }: Problem): boolean =>
  timeline.length === 1 && (walls.length === 0 || timeline[0].isWatched);

/** The walls that are watched from an event to the next, without the steps that they take at either. */
export function wallsAfter({ walls }: Problem, { isWatched, stepFree: [from, to] }: Event): Wall[] {
  return (isWatched ? walls : []).map((wall) => ({
    ...wall,
    // Before `from` a wall keeps its slope: next to the spot, even that instant of standing still would show.
    level: (t) => (t < from ? wall.level(from) + wall.slope(from) * (t - from) : wall.level(Math.min(t, to))),
    slope: (t) => wall.slope(clamp(t, from, to)),
  }));
}

/** Whether one solve serves every strike of this maturity. */
export const scalesUpTo = ({ model, timeline }: GaussianProblem, maturity: number): boolean =>
  model.scalesWithStrike && dividendsUpTo(timeline, maturity).every(({ amount }) => amount === 0);
