import { againstReferences } from '../../../testing/against-references';

againstReferences('fem', [
  'paper',
  'barrier',
  'markets',
  'lognormal',
  'schedules',
  'dividends',
  'american',
  'american-any',
  'smile',
  'exercise-barriers',
  'published-smile',
]);
