// npm run sweep -- [COUNT] [FIRST SEED] [KIND OF OPTION] [--only POPULATION]: random scenarios by `auto`, against `fd`.
import { parseArgs } from 'node:util';
import type { Option } from '../engine';
import { POPULATIONS, type Population, type Verdict, isFallbackNote, trialOf } from '../testing/sweep';
import { quantile } from '../testing/tightness';

const { values, positionals } = parseArgs({ options: { only: { type: 'string' } }, allowPositionals: true });
const [count = 5000, first = 0] = positionals.slice(0, 2).map(Number);
const kind = positionals[2] as Option['kind'] | undefined;

const milliseconds = (seconds: number): string => `${Number((1000 * seconds).toPrecision(2))} ms`;

function sweep(population: Population): void {
  const tally: Record<Verdict, number> = { clean: 0, short: 0, noted: 0, refused: 0, fault: 0 };
  const american = { count: 0, fellBack: 0 };
  const times: number[] = [];
  for (let seed = first; seed < first + count; seed++) {
    const scenario = POPULATIONS[population](seed, kind);
    const { verdict, findings, seconds, surface } = trialOf(population, scenario);
    const name = `${population} seed ${seed} (${scenario.model.kind}, ${scenario.option.kind})`;
    if (verdict !== 'clean') console.log(`${name}, ${verdict}: ${findings.join('; ')}`);
    const fallback = surface?.notes.find(isFallbackNote);
    if (fallback) console.log(`${name} falls back: ${fallback}`);
    tally[verdict]++;
    times.push(seconds);
    american.count += Number(scenario.option.kind === 'american');
    american.fellBack += Number(fallback !== undefined);
  }
  const sorted = times.toSorted((a, b) => a - b);
  const [median, slow, worst] = [0.5, 0.95, 1].map((share) => quantile(sorted, share));
  const verdicts = Object.entries(tally).map(([verdict, many]) => `${many} ${verdict}`);
  console.log(`${count} ${population} scenarios: ${verdicts.join(', ')}`);
  console.log(`  ${american.fellBack} of ${american.count} American ones fell back to finite elements`);
  console.log(
    `  time: median ${milliseconds(median)}, 95% ${milliseconds(slow)}, ` +
      `worst ${milliseconds(worst)} (seed ${first + times.indexOf(worst)})`,
  );
  if (tally.fault > 0) process.exitCode = 1;
}

const names = Object.keys(POPULATIONS) as Population[];
const chosen = names.filter((name) => name === (values.only ?? name));
if (chosen.length === 0) throw new Error(`--only takes ${names.join(' or ')}`);
chosen.forEach(sweep);
