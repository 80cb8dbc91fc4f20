import type { InferOutput } from 'valibot';
import type * as schema from './schema';

export type Scenario = InferOutput<typeof schema.scenario>;
export type ModelSpec = Scenario['model'];
export type Option = Scenario['option'];
export type Right = Option['right'];
export type Axis = Scenario['strikes'];
export type MethodName = Scenario['method'];
export type Accuracy = (typeof schema.ACCURACIES)[number];

export type CurveSpec = InferOutput<typeof schema.curve>;
export type ExponentialSpec = InferOutput<typeof schema.exponential>;
export type PointsSpec = InferOutput<typeof schema.points>;

export type ModelSpecOf<Kind extends ModelSpec['kind']> = Extract<ModelSpec, { kind: Kind }>;
