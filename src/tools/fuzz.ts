// npm run fuzz -- [COUNT] [FIRST SEED] [PARSER]
import { FUZZERS, fuzz } from '../testing/fuzzers';

const STALL_SECONDS = 20;
const [count = 20_000, first = 0] = process.argv.slice(2, 4).map(Number);
const only = process.argv[4];

for (const [name, fuzzer] of Object.entries(FUZZERS).filter(([each]) => !only || each === only)) {
  const tally = { result: 0, refusal: 0, fault: 0 };
  let slowest = { seed: first, seconds: 0 };
  for (let seed = first; seed < first + count; seed++) {
    const start = performance.now();
    const outcome = await fuzz(fuzzer, seed).catch((error: Error) => console.log(`${name}, ${error.message}`));
    const seconds = (performance.now() - start) / 1000;
    if (seconds > slowest.seconds) slowest = { seed, seconds };
    if (seconds > STALL_SECONDS) console.log(`${name}, seed ${seed}: took ${seconds.toFixed(0)} s`);
    tally[outcome && seconds <= STALL_SECONDS ? outcome : 'fault']++;
  }
  console.log(
    `${name}: ${tally.result} results, ${tally.refusal} refusals, ${tally.fault} faults; slowest was seed ${slowest.seed}, ${slowest.seconds.toFixed(2)} s`,
  );
  if (tally.fault > 0) process.exitCode = 1;
}
