import type { ReactElement } from 'react';
import type { Fault } from '../../../compute/protocol';
import { sentence } from '../../format';

const SUBJECTS: Record<string, string> = { inputsByRow: 'Taking the market from each row', greeks: 'Checking Greeks' };

export const isAboutTable = ({ field = '', options }: Fault): boolean =>
  options !== undefined || ['file', 'firstColumn', ...Object.keys(SUBJECTS)].includes(field);

/** "vega=1%" is for the command line. */
const answerText = (answer: string): string =>
  answer
    .replace(/^\w+=(?=percent)/, 'in ')
    .replace(/^\w+=/, 'per ')
    .replace('business-', 'business ');

interface Props {
  fault: Fault;
  /** Of the table's file. */
  name: string;
  onAnswer(field: string, answer: string): void;
}

/** Why a table of trades was not read, with the answers if it is a question. */
export function Doubt({ fault: { field = '', problem, options }, name, onAnswer }: Props): ReactElement {
  const answers = field === 'firstColumn' ? ['strike', 'maturity'] : options;
  const isOfUnit = field === 'greekUnits' || field === 'tenorUnit';
  const text = answers
    ? `One question: ${isOfUnit ? problem.replace(/; choose one of.*/, '') : problem}`
    : `${SUBJECTS[field] ?? name} ${problem}`;
  return (
    <>
      <p className={answers ? undefined : 'fault'} role="alert">
        {sentence(text)}
      </p>
      <div className="buttons">
        {answers?.slice(0, 30).map((answer) => (
          <button key={answer} type="button" onClick={() => onAnswer(field, answer)}>
            {isOfUnit ? answerText(answer) : answer}
          </button>
        ))}
      </div>
    </>
  );
}
