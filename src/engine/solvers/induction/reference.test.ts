import { againstReferences } from '../../../testing/against-references';

againstReferences('auto', ['schedules', 'dividends']);
