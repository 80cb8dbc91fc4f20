export const figure = (value: number): string =>
  value !== 0 && Math.abs(value) < 0.01 ? value.toExponential(0) : String(Number(value.toPrecision(2)));

export function printTable(title: string, heading: string[], rows: (string | number)[][]): void {
  const line = (cells: (string | number)[]): string =>
    `| ${cells.map((cell) => (typeof cell === 'number' ? figure(cell) : cell)).join(' | ')} |`;
  console.log(['', `### ${title}`, '', line(heading), line(heading.map(() => '---')), ...rows.map(line)].join('\n'));
}
