import { type ReactElement, useState } from 'react';
import { GLOSSARY } from '../glossary';
import { Dialog } from '../parts/Dialog';
import './help.css';
import { MANUAL } from './manual-pages';
import { Tour } from './Tour';

export default function Help({ onClose }: { onClose(): void }): ReactElement {
  const [isTouring, setIsTouring] = useState(false);
  if (isTouring) return <Tour onClose={onClose} />;
  return (
    <Dialog title="Help" className="help" dismiss="Close" onClose={onClose}>
      <p>
        Thetascope prices barrier, American and other options as you move the market, and says how right each number is.
        It runs in this browser: nothing that you give it leaves the page.
      </p>
      <button type="button" className="primary" onClick={() => setIsTouring(true)}>
        Take a minute’s tour
      </button>
      <h3>The manual</h3>
      <ul>
        {Object.entries(MANUAL).map(([name, [title, about]]) => (
          <li key={name}>
            <a href={`./manual/${name}.html`} target="_blank">
              {title}
            </a>
            <span className="hint">{about}</span>
          </li>
        ))}
      </ul>
      <details>
        <summary>The words on the page</summary>
        <dl>
          {Object.entries(GLOSSARY).map(([word, meaning]) => (
            <div key={word}>
              <dt>{word}</dt>
              <dd>{meaning}</dd>
            </div>
          ))}
        </dl>
      </details>
    </Dialog>
  );
}
