import { againstReferences } from '../../../testing/against-references';

againstReferences('fd', [
  'paper',
  'barrier',
  'american',
  'american-hard',
  'markets',
  'lognormal',
  'schedules',
  'dividends',
  'smile',
]);
againstReferences('fd-forward', ['paper', 'barrier', 'markets']);
