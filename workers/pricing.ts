import { expose } from 'comlink';
import { JOBS } from '../src/compute/jobs';
import { endpointFor } from '../src/compute/protocol';

expose(endpointFor(JOBS));
