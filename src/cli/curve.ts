import { importCurve } from '../quotes';
import { leftOutNotes, withChoices } from './choices';
import { printJson, printNotes } from './output';

export async function curveCommand(args: string[]): Promise<void> {
  const imported = await withChoices(args, ['compounding', 'dayCount'], importCurve);
  const { date, column, unit, compounding, dayCount, notes, leftOut, quotes, curve } = imported;
  const facts = [`${quotes.times.length} tenor(s)`, date, column && JSON.stringify(column), `in ${unit}`];
  const read = [...facts, compounding && `${compounding} compounding`, dayCount].filter(Boolean).join(', ');
  printNotes([`read ${read}`, ...notes, ...leftOutNotes(leftOut)]);
  await printJson({ quotes, curve });
}
