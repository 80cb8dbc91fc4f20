import { fitSmile, fitSummary } from '../quotes';
import { leftOutNotes, withChoices } from './choices';
import { printJson, printNotes } from './output';
import { withProgressAsync } from './progress';

/** Standard output lists them all. */
const SHOWN_LEFT_OUT = 10;

export async function smileCommand(args: string[]): Promise<void> {
  const fit = await withChoices(args, ['exercise', 'delta', 'butterfly'], (data, choices) =>
    withProgressAsync((onProgress) => fitSmile(data, { ...choices, onProgress })),
  );
  const more = fit.leftOut.length - SHOWN_LEFT_OUT;
  const rest = more > 0 ? [{ where: `${more} more`, why: 'see leftOut in the output' }] : [];
  printNotes([
    fitSummary(fit.quotes),
    ...fit.notes,
    ...leftOutNotes([...fit.leftOut.slice(0, SHOWN_LEFT_OUT), ...rest]),
  ]);
  await printJson(fit);
}
