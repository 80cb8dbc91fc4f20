// jsep exports its parser class but ships no types for it.
import type jsep from 'jsep';

export declare class Parser {
  constructor(text: string);
  index: number;
  readonly char: string;
  parse(): jsep.Expression;
  gobbleSpaces(): void;
  gobbleToken(): jsep.Expression | false;
  throwError(message: string): never;
}
