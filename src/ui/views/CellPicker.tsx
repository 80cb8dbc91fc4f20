import { type ReactElement, memo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { axesOf, hasSpotAxis, selectedCell } from '../../state/cells';
import { useDocument } from '../../state/document';
import { setView, useView } from '../../state/view';
import { short } from '../format';
import { Select } from '../parts/Choice';

/** For the views that have no ticket. */
export const CellPicker = memo(function CellPicker({ only }: { only?: 'maturity' }): ReactElement {
  const chosen = useView(useShallow(({ cell, ticket }) => ({ cell, ticket })));
  const cell = useDocument(useShallow(({ scenario }) => selectedCell(scenario, chosen)));
  const strikes = useDocument(useShallow(({ scenario }) => axesOf(scenario).strikes));
  const maturities = useDocument(useShallow(({ scenario }) => axesOf(scenario).maturities));
  const hasSpots = useDocument(({ scenario }) => hasSpotAxis(scenario));
  const picker = (name: 'strike' | 'maturity', symbol: string, values: number[], digits: number): ReactElement => (
    <Select
      bare
      label={`Selected ${name}`}
      value={String(cell[name])}
      options={values.map((value): [string, string] => [String(value), `${symbol} = ${short(value, digits)}`])}
      onChange={(value) => setView({ cell: { ...cell, [name]: Number(value) }, ticket: undefined })}
    />
  );
  return (
    <div className="cell-picker">
      {!only && !hasSpots && picker('strike', 'K', strikes, 6)}
      {picker('maturity', 'T', maturities, 4)}
    </div>
  );
});
