// npm run tightness -- [COUNT] [FIRST SEED]: the ratio of each method's error estimate to its true error.
import { SUBJECTS, quantile, ratiosOf } from '../testing/tightness';

const [count = 300, first = 0] = process.argv.slice(2, 4).map(Number);
const seeds = Array.from({ length: count }, (_, i) => first + i);

console.log('| method | cells | least | median | 95% |\n| --- | --- | --- | --- | --- |');
for (const subject of SUBJECTS) {
  const ratios = ratiosOf(subject, seeds);
  const figures = [0, 0.5, 0.95].map((share) => Number(quantile(ratios, share).toPrecision(2)));
  console.log(`| ${[subject.name, ratios.length, ...figures].join(' | ')} |`);
}
