import type { DateOrder } from './text/date';
import type { DecimalMark } from './text/number';
import type { TenorUnit } from './text/tenor';
import { ScenarioError } from '../engine/scenario/error';

export const QUOTE_KINDS = ['zero', 'forward', 'par', 'discount', 'normal-vol', 'lognormal-vol'] as const;
export const UNITS = ['percent', 'decimal', 'bp'] as const;
export const COMPOUNDINGS = ['continuous', 'annual', 'semiannual', 'quarterly', 'monthly', 'simple'] as const;

export type QuoteKind = (typeof QUOTE_KINDS)[number];
export type Unit = (typeof UNITS)[number];
export type Compounding = (typeof COMPOUNDINGS)[number];

/** What the user says about a file. All but the kind of quote is read from the file where it can be. */
export interface ImportChoices {
  quotes: QuoteKind;
  unit?: Unit;
  /** The date to take from a history, or the date that maturity dates count from. */
  date?: string;
  /** A column's heading, or a curve's name. */
  column?: string;
  sheet?: string;
  dateOrder?: DateOrder;
  decimalMark?: DecimalMark;
  /** For tenors given as bare numbers. */
  tenorUnit?: TenorUnit;
  compounding?: Compounding;
  /** The spot and rates that implied volatilities are quoted against. */
  scenario?: unknown;
}

/** The file can be read in more than one way. `field` names the choice that settles it. */
export class ImportQuestion extends ScenarioError {
  declare readonly field: keyof ImportChoices;
  /** The possible answers; none if any date will do. */
  readonly options: readonly string[];

  constructor(field: keyof ImportChoices, problem: string, options: readonly string[]) {
    const listed = options.slice(0, 12).map(quoted).join(', ') + (options.length > 12 ? ', …' : '');
    super(field, options.length > 0 ? `${problem}; choose one of ${listed}` : problem);
    this.options = options;
  }
}

export const fileError = (problem: string): ScenarioError => new ScenarioError('file', problem);

/** A file's text for a message: on one line, and short. */
export const quoted = (text: string): string => JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
