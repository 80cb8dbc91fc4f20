import { againstReferences } from '../../../testing/against-references';

againstReferences('fredholm', ['paper', 'american']);
