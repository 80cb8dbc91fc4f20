// npm run sweep -- [COUNT] [FIRST SEED] [KIND OF OPTION]: random valid scenarios through `auto`, against `fd`.
import { type Option, price } from '../engine';
import { crossCheck } from '../testing/cross-check';
import { sweptScenario } from '../testing/random-terms';

const STALL_SECONDS = 20;
const [count = 10_000, first = 0] = process.argv.slice(2, 4).map(Number);
const kind = process.argv[4] as Option['kind'] | undefined;

let faulty = 0;
const american = { count: 0, byGrid: 0 };
let slowest = { seed: first, seconds: 0 };
for (let seed = first; seed < first + count; seed++) {
  const scenario = sweptScenario(seed, kind);
  const start = performance.now();
  let faults: string[];
  try {
    faults = crossCheck(scenario);
    if (scenario.option.kind === 'american') {
      american.count++;
      if (price(scenario).method === 'fd') american.byGrid++;
    }
  } catch (error) {
    faults = [String(error)];
  }
  const seconds = (performance.now() - start) / 1000;
  if (seconds > slowest.seconds) slowest = { seed, seconds };
  if (seconds > STALL_SECONDS) faults.push(`took ${seconds.toFixed(0)} s`);
  if (faults.length > 0) {
    const { model, option } = scenario;
    console.log(`seed ${seed} (${model.kind}, ${option.kind}): ${faults.join('; ')}`);
    faulty++;
  }
}
console.log(
  `${count} scenarios, ${faulty} with faults; slowest was seed ${slowest.seed}, ${slowest.seconds.toFixed(1)} s`,
);
console.log(`${american.byGrid} of ${american.count} American ones fell back to finite differences`);
process.exitCode = faulty > 0 ? 1 : 0;
