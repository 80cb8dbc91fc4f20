import { type ReactElement, memo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { useDocument } from '../../state/document';
import { axesOf, selectedCell, setView, useView } from '../../state/view';
import { short } from '../format';
import { Select } from '../parts/Choice';

/** The keyboard's way to select a cell. */
export const CellPicker = memo(function CellPicker({ only }: { only?: 'maturity' }): ReactElement {
  const chosen = useView((view) => view.cell);
  const cell = useDocument(useShallow(({ scenario }) => selectedCell(scenario, chosen)));
  const strikes = useDocument(useShallow(({ scenario }) => axesOf(scenario).strikes));
  const maturities = useDocument(useShallow(({ scenario }) => axesOf(scenario).maturities));
  const picker = (name: 'strike' | 'maturity', symbol: string, values: number[], digits: number): ReactElement => (
    <Select
      bare
      label={`Selected ${name}`}
      value={String(cell[name])}
      options={values.map((value): [string, string] => [String(value), `${symbol} = ${short(value, digits)}`])}
      onChange={(value) => setView({ cell: { ...cell, [name]: Number(value) } })}
    />
  );
  return (
    <div className="cell-picker">
      {!only && picker('strike', 'K', strikes, 6)}
      {picker('maturity', 'T', maturities, 4)}
    </div>
  );
});
