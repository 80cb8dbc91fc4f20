import { againstReferences } from '../../testing/against-references';

// Each solver's own references are in its folder. These are the ones that `auto` must route.
againstReferences('auto', ['american', 'american-hard', 'edges', 'outside', 'lognormal', 'published']);
