// Writes .xlsx workbooks for tests, the fuzzer and the benchmark.
import { strToU8, zipSync } from 'fflate';

/** A formula with no `value` has none saved. `address` puts the cell out of line, as in CV1048576. */
export type SheetCell =
  string | number | { value?: number; format?: string | number; formula?: string; address?: string };

/** Rows of cells; the sheet's XML as it is; or null for a chart sheet. */
export type SheetContent = SheetCell[][] | string | null;

const TYPES = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const FIRST_CUSTOM_FORMAT = 164;

const escaped = (text: string): string => text.replace(/[&<"]/g, (char) => `&#${char.charCodeAt(0)};`);

/** The XML of each part, by path. `settings` goes into the workbook's, as in `<workbookPr date1904="1"/>`. */
export function workbookParts(sheets: Record<string, SheetContent>, settings = ''): Record<string, string> {
  const strings = new Map<string, number>();
  const formats = new Map<string | number, number>([[0, 0]]);
  const indexIn = <Key>(known: Map<Key, number>, key: Key): number =>
    known.set(key, known.get(key) ?? known.size).get(key)!;
  const cellXml = (cell: SheetCell): string => {
    if (typeof cell === 'string') return cell ? `<c t="s"><v>${indexIn(strings, cell)}</v></c>` : '<c/>';
    if (typeof cell === 'number') return `<c><v>${cell}</v></c>`;
    const { value = '', format = 0, formula, address } = cell;
    const content = `${formula ? `<f>${escaped(formula)}</f>` : ''}<v>${value}</v>`;
    return `<c${address ? ` r="${address}"` : ''} s="${indexIn(formats, format)}">${content}</c>`;
  };
  const rowXml = (cells: SheetCell[]): string => {
    const line = typeof cells[0] === 'object' && cells[0].address?.replace(/\D/g, '');
    return `<row${line ? ` r="${line}"` : ''}>${cells.map(cellXml).join('')}</row>`;
  };

  const parts: Record<string, string> = {};
  let [entries, relationships] = ['', ''];
  Object.entries(sheets).forEach(([name, content], i) => {
    const kind = content === null ? 'chartsheet' : 'worksheet';
    entries += `<sheet name="${escaped(name)}" sheetId="${i + 1}" r:id="r${i}"/>`;
    relationships += `<Relationship Id="r${i}" Type="${TYPES}/${kind}" Target="${kind}s/sheet${i + 1}.xml"/>`;
    parts[`xl/${kind}s/sheet${i + 1}.xml`] = Array.isArray(content)
      ? `<worksheet><sheetData>${content.map(rowXml).join('')}</sheetData></worksheet>`
      : (content ?? '<chartsheet/>');
  });
  const ids = [...formats.keys()].map((format, i) => (typeof format === 'number' ? format : FIRST_CUSTOM_FORMAT + i));
  const custom = [...formats.keys()].map((format, i) =>
    typeof format === 'string' ? `<numFmt numFmtId="${ids[i]}" formatCode="${escaped(format)}"/>` : '',
  );
  const styles = ids.map((id) => `<xf numFmtId="${id}"/>`);
  return {
    'xl/workbook.xml': `<workbook xmlns:r="${TYPES}">${settings}<sheets>${entries}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${relationships}</Relationships>`,
    'xl/sharedStrings.xml': `<sst>${[...strings.keys()].map((text) => `<si><t>${escaped(text)}</t></si>`).join('')}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts>${custom.join('')}</numFmts><cellXfs>${styles.join('')}</cellXfs></styleSheet>`,
    ...parts,
  };
}

export const zipped = (parts: Record<string, string>, level: 0 | 1 = 1): Uint8Array =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])), {
    level,
    mtime: '2000-01-01',
  });

export const workbookOf = (sheets: Record<string, SheetContent>, settings?: string): Uint8Array =>
  zipped(workbookParts(sheets, settings));

/** One sheet, with the cells in each of `ranges` merged. */
export function mergedWorkbook(rows: SheetCell[][], ranges: string[]): Uint8Array {
  const [parts, path] = [workbookParts({ Sheet: rows }), 'xl/worksheets/sheet1.xml'];
  const merges = ranges.map((range) => `<mergeCell ref="${range}"/>`).join('');
  return zipped({ ...parts, [path]: parts[path].replace('</sheetData>', `$&<mergeCells>${merges}</mergeCells>`) });
}
