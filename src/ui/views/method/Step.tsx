import katex from 'katex';
import 'katex/dist/katex.min.css';
import { type ReactElement, type ReactNode, useLayoutEffect, useRef } from 'react';
import { Guard } from '../../parts/Guard';
import type { StepText } from './texts';

function Equation({ tex }: { tex: string }): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (element.current) katex.render(tex, element.current, { displayMode: true, fleqn: true });
  }, [tex]);
  return <div className="scrolls" ref={element} tabIndex={0} role="group" aria-label="Equation" />;
}

interface Props {
  text: StepText;
  /** More words, with the user's own numbers; or a control. */
  aside?: ReactNode;
  children: ReactNode;
}

export function Step({ text: { title, equations, about, source, departure }, aside, children }: Props): ReactElement {
  return (
    <section className="step card" aria-label={title}>
      <div className="prose">
        <h3>{title}</h3>
        {source && <p className="hint">In the paper: {source}.</p>}
        {equations.map((tex) => (
          <Equation key={tex} tex={tex} />
        ))}
        <p>{about}</p>
        {aside}
        {departure && (
          <p className="departure">
            <b>Unlike the printed paper.</b> {departure}
          </p>
        )}
      </div>
      <div className="step-plots">
        <Guard name="This step">{children}</Guard>
      </div>
    </section>
  );
}
