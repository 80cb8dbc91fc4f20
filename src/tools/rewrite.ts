import { Visitor, parseSync } from 'vite';

type Replace = (node: { start: number; end: number }, text: string) => void;

/** The code with the nodes replaced that a visitor picks. None may lie inside another. */
export function rewritten(
  code: string,
  visitorFor: (replace: Replace) => ConstructorParameters<typeof Visitor>[0],
): string {
  const kept: string[] = [];
  let from = 0;
  const replace: Replace = ({ start, end }, text) => {
    kept.push(code.slice(from, start), text);
    from = end;
  };
  new Visitor(visitorFor(replace)).visit(parseSync('code.js', code).program);
  return kept.join('') + code.slice(from);
}
