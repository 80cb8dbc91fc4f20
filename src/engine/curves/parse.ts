// Text to a tree of whitelisted operations. Nothing here or later runs the text as code.
import * as library from 'jsep';
import type jsep from 'jsep';
import type { Parser } from './jsep';
import { FOLDED_FUNCTIONS, NEGATE, OPERATORS, type Operation, UNARY_FUNCTIONS } from './operations';

export type Term = number | 't' | { operation: Operation; left: Term; right: Term };

export class FormulaError extends Error {
  /** Where the mistake is, counted from 0. */
  readonly position: number;

  constructor(problem: string, position: number) {
    super(`${problem} at character ${position + 1}`);
    this.position = position;
  }
}

const FUNCTION_NAMES = [...UNARY_FUNCTIONS.keys(), ...FOLDED_FUNCTIONS.keys()];
export const FORMULA_GRAMMAR = `numbers, t, pi, + - * / ^, brackets and ${FUNCTION_NAMES.join(' ')}`;

type Node = jsep.CoreExpression & { start?: number };

/** In jsep, ^ is a loose bitwise operator. Here it is a power: right to left, and tighter than a minus sign. */
class FormulaParser extends (library as unknown as { Jsep: typeof Parser }).Jsep {
  override gobbleToken(): jsep.Expression | false {
    this.gobbleSpaces();
    const start = this.index;
    const left = super.gobbleToken();
    if (!left) return false;
    left.start ??= start;
    this.gobbleSpaces();
    if (this.char !== '^') return left;
    this.index++;
    const right = this.gobbleToken() || this.throwError('Expected expression after ^');
    return { type: 'BinaryExpression', operator: '^', left, right, start };
  }
}

function startOf(node: Node): number {
  return node.start ?? (node.type === 'BinaryExpression' ? startOf(node.left as Node) : 0);
}

function callTerm(node: jsep.CallExpression & Node): Term {
  const callee = node.callee as Node;
  if (callee.type !== 'Identifier' || callee.name === 't' || callee.name === 'pi') {
    throw new FormulaError('an operator is missing before the bracket in the term', startOf(node));
  }
  const terms = node.arguments.map((argument) => toTerm(argument as Node));
  const unary = UNARY_FUNCTIONS.get(callee.name);
  const folded = FOLDED_FUNCTIONS.get(callee.name);
  if (unary && terms.length === 1) return { operation: unary, left: terms[0], right: 0 };
  if (folded && terms.length > 1) return terms.reduce((left, right) => ({ operation: folded, left, right }));
  if (!unary && !folded) throw new FormulaError(`unknown function "${callee.name}"`, startOf(node));
  throw new FormulaError(`${callee.name} takes ${unary ? 'one argument' : 'two arguments or more'}`, startOf(node));
}

function toTerm(node: Node): Term {
  switch (node.type) {
    case 'Literal':
      if (typeof node.value === 'number') return node.value;
      throw new FormulaError(`unknown name "${node.raw}"`, startOf(node));
    case 'Identifier':
      if (node.name === 't') return 't';
      if (node.name === 'pi') return Math.PI;
      throw new FormulaError(
        FUNCTION_NAMES.includes(node.name) ? `${node.name} needs brackets` : `unknown name "${node.name}"`,
        startOf(node),
      );
    case 'UnaryExpression': {
      const left = toTerm(node.argument as Node);
      return node.operator === '-' ? { operation: NEGATE, left, right: 0 } : left;
    }
    case 'BinaryExpression': {
      const operation = OPERATORS.get(node.operator);
      if (!operation) throw new FormulaError(`unknown operator "${node.operator}" after the term`, startOf(node));
      return { operation, left: toTerm(node.left as Node), right: toTerm(node.right as Node) };
    }
    case 'CallExpression':
      return callTerm(node);
    case 'Compound':
      if (node.body.length === 0) throw new FormulaError('an expression is missing', 0);
      throw new FormulaError('an operator is missing', startOf(node.body[1] as Node));
    default:
      throw new FormulaError('not an arithmetic expression', startOf(node));
  }
}

export function parseFormula(text: string): Term {
  const stray = /[^\w\s.,()+\-*/^]/u.exec(text);
  if (stray) throw new FormulaError(`unexpected "${stray[0]}"`, stray.index);
  let tree: jsep.Expression;
  try {
    tree = new FormulaParser(text).parse();
  } catch (error) {
    const { description = 'cannot be read', index = 0 } = error as { description?: string; index?: number };
    const problem = description.startsWith('Variable names') ? 'an operator is missing' : description.toLowerCase();
    throw new FormulaError(problem, index);
  }
  return toTerm(tree as Node);
}
