import { againstReferences } from '../../../testing/against-references';

againstReferences('volterra', ['american', 'american-any']);
