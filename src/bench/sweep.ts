// npm run sweep -- [COUNT] [FIRST SEED]: random valid scenarios through `auto`, against `fd`.
import { crossCheck } from './cross-check';
import { sweepScenario } from './random-scenario';

const STALL_SECONDS = 20;
const [count = 10_000, first = 0] = process.argv.slice(2).map(Number);

let faulty = 0;
let slowest = { seed: first, seconds: 0 };
for (let seed = first; seed < first + count; seed++) {
  const start = performance.now();
  let faults: string[];
  try {
    faults = crossCheck(sweepScenario(seed));
  } catch (error) {
    faults = [String(error)];
  }
  const seconds = (performance.now() - start) / 1000;
  if (seconds > slowest.seconds) slowest = { seed, seconds };
  if (seconds > STALL_SECONDS) faults.push(`took ${seconds.toFixed(0)} s`);
  if (faults.length > 0) {
    const { model, option } = sweepScenario(seed);
    console.log(`seed ${seed} (${model.kind}, ${option.kind}): ${faults.join('; ')}`);
    faulty++;
  }
}
console.log(
  `${count} scenarios, ${faulty} with faults; slowest was seed ${slowest.seed}, ${slowest.seconds.toFixed(1)} s`,
);
process.exitCode = faulty > 0 ? 1 : 0;
