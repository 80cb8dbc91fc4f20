const MOST_REMEMBERED = 20_000;

/** Histories repeat their dates and codes, so each is read once. The memory is bounded, for tables that do not. */
export function remembering<Value>(read: (cell: string) => Value): (cell: string) => Value {
  const known = new Map<string, Value>();
  return (cell) => {
    let value = known.get(cell);
    if (value === undefined && !known.has(cell)) {
      if (known.size === MOST_REMEMBERED) known.clear();
      known.set(cell, (value = read(cell)));
    }
    return value as Value;
  };
}
