import { expose } from 'comlink';
import { POSITION_JOBS } from '../src/compute/position-jobs';
import { endpointFor } from '../src/compute/protocol';

expose(endpointFor(POSITION_JOBS));
