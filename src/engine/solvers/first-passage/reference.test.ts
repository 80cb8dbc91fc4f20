import { againstReferences } from '../../../testing/against-references';

againstReferences('auto', ['paper', 'barrier', 'markets']);
