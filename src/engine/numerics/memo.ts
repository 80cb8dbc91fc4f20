/** For constant tables that depend on an order alone, such as quadrature rules. */
export function byOrder<Table>(build: (order: number) => Table): (order: number) => Table {
  const tables: Table[] = [];
  return (order) => (tables[order] ??= build(order));
}
