import { expose } from 'comlink';
import { DESK_JOBS } from '../src/compute/desk-jobs';
import { endpointFor } from '../src/compute/protocol';

expose(endpointFor(DESK_JOBS));
