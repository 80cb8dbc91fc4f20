// A scenario's fields by their paths, written as refusals name them: `model.volatility`, `maturities[2]`.

const stepsOf = (path: string): string[] => path.match(/[^.[\]]+/g) ?? [];

export const fieldAt = (scenario: object, path: string): unknown =>
  stepsOf(path).reduce<unknown>((parent, key) => (parent as Record<string, unknown> | undefined)?.[key], scenario);

function replaced(target: unknown, [key, ...rest]: string[], value: unknown): object {
  const { [key]: old, ...others } = (target ?? {}) as Record<string, unknown>;
  const next = rest.length > 0 ? replaced(old, rest, value) : value;
  if (Array.isArray(target)) return target.with(Number(key), next);
  return next === undefined ? others : { ...(target as object), [key]: next };
}

/** A copy with one field set. Undefined removes the field. */
export const withField = <Whole extends object>(whole: Whole, path: string, value: unknown): Whole =>
  replaced(whole, stepsOf(path), value) as Whole;
