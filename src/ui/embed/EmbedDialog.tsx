import { type ReactElement, useState } from 'react';
import { fragmentOf } from '../../state/address';
import { useDocument } from '../../state/document';
import { type Embed, MOST_SLIDERS, plotIdOf, queryOf } from '../../state/embed';
import { useInputs } from '../../state/inputs';
import { copyText } from '../../state/notices';
import { snapshot } from '../../state/stored';
import { TextField } from '../controls/TextField';
import { contractName } from '../describe';
import { Segments } from '../parts/Choice';
import { Dialog } from '../parts/Dialog';
import './embed.css';
import { FRAME_SIZE, frameHtml, isOnThisMachine, readHome } from './html';
import { useOfferedSliders } from './sliders';

const AT_FIRST = /^model\.(spot|volatility(\.initial)?)$/;

interface Props {
  /** The plot's label and title, as its card has them. */
  label: string;
  title: string;
  onClose(): void;
}

export default function EmbedDialog({ label, title, onClose }: Props): ReactElement {
  const plot = plotIdOf(label);
  const offered = useOfferedSliders(plot);
  const [sliders, setSliders] = useState(() => offered.map(({ id }) => id).filter((id) => AT_FIRST.test(id)));
  const [theme, setTheme] = useState<Embed['theme']>('light');
  const here = location.origin + location.pathname;
  const [home, setHome] = useState(here);
  const [fragment] = useState(() => fragmentOf(snapshot()));
  const [own, contract] = [
    useDocument((document) => document.title),
    useInputs(({ scenario }) => contractName(scenario)),
  ];
  const [rest, name] = [queryOf({ plot, sliders, theme }) + fragment, `${title}: ${own || contract}`];
  const html = frameHtml(home + rest, name);
  const toggle = (changed: string): void =>
    setSliders(offered.map(({ id }) => id).filter((id) => sliders.includes(id) !== (id === changed)));
  return (
    <Dialog
      title="Embed this plot"
      className="embedding"
      onClose={onClose}
      dismiss="Close"
      actions={[{ label: 'Copy the HTML', run: () => copyText(html, 'HTML') }]}
    >
      <div className="embed-form">
        <fieldset className="buttons">
          <legend>Sliders, up to {MOST_SLIDERS}</legend>
          {offered.map(({ id, label: text }) => (
            <label key={id} className="check">
              <input
                type="checkbox"
                checked={sliders.includes(id)}
                disabled={!sliders.includes(id) && sliders.length >= MOST_SLIDERS}
                onChange={() => toggle(id)}
              />
              {text}
            </label>
          ))}
        </fieldset>
        <div className="buttons">
          <Segments
            label="Theme of the frame"
            value={theme ?? 'system'}
            options={{ light: 'Light', dark: 'Dark', system: 'Reader’s' }}
            onChange={(next) => setTheme(next === 'system' ? undefined : next)}
          />
          Hosted at
          <TextField wide label="Hosted at" text={home} read={readHome} onChange={setHome} />
        </div>
        {isOnThisMachine(home) && (
          <p className="hint">
            Only this machine can reach that address. For others, put the folder dist/page on any static host, and give
            its address.
          </p>
        )}
        {/* A new frame for each address, since one that navigates would add to the browser's history. */}
        <iframe key={rest} src={here + rest} title="Preview" {...FRAME_SIZE} />
        <textarea aria-label="HTML" readOnly rows={2} value={html} onFocus={({ target }) => target.select()} />
      </div>
    </Dialog>
  );
}
