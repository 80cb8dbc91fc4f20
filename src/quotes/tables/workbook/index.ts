// An .xlsx workbook, loaded only when one is opened. Workbook libraries either drop number formats and formulas, or
// hold every sheet in memory as objects, so the few parts that matter are streamed through an XML parser here.
import { fileError } from '../../errors';
import { type Table, listedRows } from '../rows';
import { Malformed, type Part, partsOf } from './archive';
import { readStyles } from './number-format';
import { type Shared, readSheet } from './sheet';
import { readSharedStrings } from './strings';
import { elementsOf, isTrue } from './xml';

interface Relationship {
  id?: string;
  /** The last word of its type, such as `worksheet`. */
  type: string;
  path: string;
}

/** Those of the part at `path`, or of the whole package if that is empty. */
async function relationshipsOf(parts: Map<string, Part>, path: string): Promise<Relationship[]> {
  const list = parts.get(path.replace(/[^/]*$/, (name) => `_rels/${name}.rels`));
  const folder = path.split('/').slice(0, -1);
  return (await elementsOf(list, ['Relationship'])).map(({ attributes: { Id, Type = '', Target = '' } }) => {
    const steps = Target.startsWith('/') ? [] : [...folder];
    for (const step of Target.toLowerCase().split(/[/\\]/)) {
      if (step === '..') steps.pop();
      else if (step && step !== '.') steps.push(step);
    }
    return { id: Id, type: Type.slice(Type.lastIndexOf('/') + 1), path: steps.join('/') };
  });
}

async function tableOf(sheet: string, part: Part | undefined, shared: Shared): Promise<Table> {
  try {
    if (!part) throw new Malformed('its part of the archive is missing');
    return { sheet, ...(await readSheet(part, shared)) };
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    return { sheet, rows: listedRows([]), fault: error.message };
  }
}

async function worksheetsOf(parts: Map<string, Part>): Promise<Table[]> {
  const main = await relationshipsOf(parts, '');
  const path = main.find(({ type }) => type === 'officeDocument')?.path ?? 'xl/workbook.xml';
  const book = path.endsWith('.xml') ? parts.get(path) : undefined;
  const elements = await elementsOf(book, ['workbook', 'workbookPr', 'calcPr', 'sheet']);
  if (elements[0]?.name !== 'workbook') throw new Malformed('it is not .xlsx; save it as .xlsx or .csv');
  const related = await relationshipsOf(parts, path);
  const partOf = (kind: string): Part | undefined =>
    parts.get(related.find(({ type }) => type === kind)?.path ?? `xl/${kind.toLowerCase()}.xml`);
  const from1904 = elements.some(({ attributes }) => isTrue(attributes.date1904));
  const shared = {
    strings: await readSharedStrings(partOf('sharedStrings')),
    styles: await readStyles(partOf('styles'), { from1904 }),
    isUncalculated: elements.some(({ attributes }) => isTrue(attributes.fullCalcOnLoad)),
  };
  const byId = new Map(related.map((each) => [each.id, each]));
  const tables: Table[] = [];
  for (const { name, attributes } of elements) {
    const { type = 'worksheet', path: sheetPath = '' } = byId.get(attributes.id) ?? {};
    // Chart, dialog and macro sheets have no cells of data.
    if (name !== 'sheet' || type !== 'worksheet') continue;
    tables.push({ ...(await tableOf(attributes.name ?? '', parts.get(sheetPath), shared)), from1904 });
    // Each part is read once, so that the limit on the unpacked size bounds the work.
    parts.delete(sheetPath);
  }
  return tables;
}

export async function readWorkbook(bytes: Uint8Array): Promise<Table[]> {
  try {
    return await worksheetsOf(await partsOf(bytes));
  } catch (error) {
    throw error instanceof Malformed ? fileError(`is not a workbook that can be read: ${error.message}`) : error;
  }
}
