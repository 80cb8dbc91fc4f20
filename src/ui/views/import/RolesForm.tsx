import type { ReactElement } from 'react';
import { ROLES, type Role } from '../../../quotes';
import { choose, useImporting } from '../../../state/importing';
import { setRole } from '../../../state/smile-import';
import { sentence } from '../../format';
import { Select } from '../../parts/Choice';
import { LABELS } from './labels';

const NAMES: Partial<Record<Role, string>> = {
  maturity: 'Expiry',
  date: 'Date of the quote',
  type: 'Call or put',
  points: 'Forward points',
  atm: 'At the money',
  rr25: '25Δ risk reversal',
  bf25: '25Δ butterfly',
  rr10: '10Δ risk reversal',
  bf10: '10Δ butterfly',
};
const OPTIONS = [
  ['none', 'Not used'],
  ...ROLES.map((role) => [role, NAMES[role] ?? sentence(role.replace('-', ' ')).slice(0, -1)] as const),
] as const;
const MOST_COLUMNS = 80;

/** Each column of the file, with what it is taken to hold. */
export function RolesForm({ isAsked }: { isAsked: boolean }): ReactElement | null {
  const { columns = [], choices } = useImporting();
  if (columns.length === 0 && !choices.roles) return null;
  const isRepeated = (heading: string): boolean => columns.filter((each) => each.heading === heading).length > 1;
  return (
    <details className="roles" open={isAsked || choices.roles !== undefined}>
      <summary>{LABELS.roles}</summary>
      {columns.slice(0, MOST_COLUMNS).map(({ heading, example, role }, i) =>
        heading || example ? (
          <div key={i} title={example && `For example, ${example}`}>
            <Select
              label={!heading ? `Column ${i + 1}` : isRepeated(heading) ? `${heading} (${i + 1})` : heading}
              value={role ?? 'none'}
              options={OPTIONS}
              onChange={(next) => setRole(columns, i, next === 'none' ? undefined : next)}
            />
          </div>
        ) : null,
      )}
      {choices.roles && (
        <button type="button" onClick={() => choose({ roles: undefined })}>
          Go by the headings again
        </button>
      )}
    </details>
  );
}
