import { createPools } from '../compute/pools';
import { notify } from './notices';

export const pools = createPools(() => notify('A worker stopped unexpectedly, and a new one has taken its place.'));
