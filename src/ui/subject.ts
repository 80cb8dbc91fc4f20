import { useInputs } from '../state/inputs';
import { useView } from '../state/view';
import { contractName, positionName } from './describe';

/** What the open view is of, for its heading. */
export function useSubject(): string {
  const isOfPosition = useView(({ tab }) => tab === 'position');
  return useInputs(({ scenario, written }) => (isOfPosition ? positionName(written) : contractName(scenario)));
}
