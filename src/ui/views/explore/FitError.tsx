import { type ReactElement, useContext } from 'react';
import { useDocument } from '../../../state/document';
import { useInputs } from '../../../state/inputs';
import { FitAgain } from '../../controls/smile/FitAgain';
import { fitErrorText } from '../../fit-error';
import { OnPaper } from './Numbers';

/** Under the ticket's numbers, whose own errors are numerical. */
export default function FitError(): ReactElement | null {
  const model = useDocument(({ terms }) => terms.model);
  const { scenario, ticket } = useInputs();
  const isOnPaper = useContext(OnPaper);
  const text = fitErrorText(model, scenario, ticket);
  if (!text) return null;
  return (
    <div className="fit-error" role="group" aria-label="Fit error">
      <h3>Fit</h3>
      <span>{text}</span>
      {!isOnPaper && <FitAgain />}
    </div>
  );
}
