import { type ReactElement, memo } from 'react';
import { axesOf, hasSpotAxis } from '../../compute/cells';
import type { Cell } from '../../engine';
import { sortedUnique } from '../../engine/numerics';
import { asOnGrid } from '../../state/dates';
import { useInputs } from '../../state/inputs';
import { pickOnAxis } from '../../state/selection';
import { whenText } from '../describe';
import { asTyped } from '../format';
import { Select } from '../parts/Choice';

/** The ticket's option, for the views that have no ticket. One that was typed takes its place among the grid's. */
export const CellPicker = memo(function CellPicker({ only }: { only?: 'maturity' }): ReactElement {
  const { written, scenario, ticket, expiry } = useInputs();
  const { strikes, maturities } = axesOf(scenario);
  const picker = (name: keyof Cell, values: number[], write: (value: number) => string): ReactElement => (
    <Select
      bare
      label={`Selected ${name}`}
      value={String(ticket[name])}
      options={sortedUnique([...values, ticket[name]]).map((value): [string, string] => [String(value), write(value)])}
      onChange={(value) => pickOnAxis(name, Number(value))}
    />
  );
  return (
    <div className="cell-picker">
      {!only && !hasSpotAxis(scenario) && picker('strike', strikes, (strike) => `K = ${asTyped(strike)}`)}
      {picker(
        'maturity',
        maturities,
        (years) => `T = ${whenText(years === ticket.maturity ? expiry : asOnGrid(written, years))}`,
      )}
    </div>
  );
});
