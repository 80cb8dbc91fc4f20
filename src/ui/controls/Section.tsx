import type { ReactElement, ReactNode } from 'react';
import type { DatedScenario } from '../../engine';
import { useFolds } from '../../state/folds';
import { useInputs } from '../../state/inputs';
import { Icon } from '../parts/Icon';
import { useHasMark } from './hooks';

interface Props {
  title: string;
  label?: string;
  /** Whether it starts open, on a screen with room for the panel beside the plots. */
  startsOpen?: boolean;
  /** The scenario's fields that it holds. A fault in one of them marks it while it is folded. */
  fields: RegExp;
  /** Its values in a line, for when it is folded. */
  summary(scenario: DatedScenario): string;
  /** Beside the title while it is open. */
  control?: ReactNode;
  children: ReactNode;
}

const isWide = matchMedia('(min-width: 761px)').matches;

function Summary({ of }: { of: Props['summary'] }): ReactElement {
  return <span className="summary">{useInputs(({ written }) => of(written))}</span>;
}

export function Section({
  title,
  label = title,
  startsOpen = false,
  fields,
  summary,
  control,
  children,
}: Props): ReactElement {
  const isOpen = useFolds((folds) => folds[title] ?? (startsOpen && isWide));
  const hasFault = useHasMark((path) => fields.test(path));
  return (
    <section aria-label={label} className={hasFault && !isOpen ? 'at-fault' : undefined}>
      <div className="card-head">
        <h2>
          <button
            type="button"
            aria-label={`${title} section`}
            aria-expanded={isOpen}
            onClick={() => useFolds.setState({ [title]: !isOpen })}
          >
            <Icon name="down" /> {title}
            {!isOpen && <Summary of={summary} />}
          </button>
        </h2>
        {isOpen && control}
      </div>
      {isOpen && children}
    </section>
  );
}
