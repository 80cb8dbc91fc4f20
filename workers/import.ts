import { expose } from 'comlink';
import { IMPORT_JOBS } from '../src/compute/import-jobs';
import { endpointFor } from '../src/compute/protocol';

expose(endpointFor(IMPORT_JOBS));
