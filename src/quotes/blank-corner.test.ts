import { expect, it } from 'vitest';
import { importCurve } from '.';

const forms = (text) => [text, `\r\n${text}`, new TextEncoder().encode(`\ufeff${text}`), text.replaceAll('\t', ',')];

it.each(forms('\tUSD\tEUR\tGBP\r\n1Y\t4.1\t2.1\t3.1\r\n2Y\t4.2\t2.2\t3.2\r\n').map((data) => [data]))(
  'a blank corner leaves each currency over its own rates (%#)',
  async (data) => {
    const { quotes } = await importCurve(data, { quotes: 'zero', column: 'EUR' });
    expect(quotes).toEqual({ times: [1, 2], values: [0.021, 0.022] });
  },
);

it.each(forms('\t1Y\t2Y\t5Y\r\n2026-12-18\t3.1\t3.4\t3.7\r\n2026-12-21\t3.2\t3.5\t3.8\r\n').map((data) => [data]))(
  'a blank corner leaves each tenor over its own rates (%#)',
  async (data) => {
    const { quotes } = await importCurve(data, { quotes: 'zero' });
    expect(quotes).toEqual({ times: [1, 2, 5], values: [0.032, 0.035, 0.038] });
  },
);
