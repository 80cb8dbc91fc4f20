import type { ReactElement } from 'react';

export const ColumnHeadings = ({ of }: { of: readonly string[] }): ReactElement => (
  <>
    {of.map((heading) => (
      <th key={heading} scope="col">
        {heading}
      </th>
    ))}
  </>
);
