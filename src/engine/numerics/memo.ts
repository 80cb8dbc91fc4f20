/** For constant tables that depend on an order alone, such as quadrature rules. */
export function byOrder<Table>(build: (order: number) => Table): (order: number) => Table {
  const tables: Table[] = [];
  return (order) => (tables[order] ??= build(order));
}

/** A function that is worked out once for each argument. */
export function remembered<Key, Result>(at: (key: Key) => Result): (key: Key) => Result {
  const known = new Map<Key, Result>();
  return (key) => known.get(key) ?? known.set(key, at(key)).get(key)!;
}
