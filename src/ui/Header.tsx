import { type ReactElement, lazy, useState } from 'react';
import { useStore } from 'zustand';
import { share } from '../state/address';
import { redo, undo, useDocument } from '../state/document';
import { beginImport } from '../state/importing';
import { PRESETS, openPreset } from '../state/presets';
import { togglePin } from '../state/stored';
import { THEMES, useTheme } from '../state/theme';
import { openTrades } from '../state/trades';
import { chooseScenarioFile, saveCsv, saveScenario } from './files';
import { Floating } from './parts/Floating';
import { Icon } from './parts/Icon';
import { Menu } from './parts/Menu';
import { Activity } from './parts/Status';

const Help = lazy(() => import('./help/Help'));

const PRESET_ITEMS = PRESETS.map((preset) => ({
  label: preset.name,
  detail: preset.line,
  group: preset.group,
  run: () => openPreset(preset),
}));

const EXPORT_ITEMS = [
  {
    label: 'Save the grid as CSV',
    detail: 'Prices, errors and Greeks. Each plot has its own button, for pictures and embedding.',
    run: saveCsv,
  },
  { label: 'Save the scenario as JSON', run: saveScenario },
  { label: 'Print a report', run: () => print() },
];

const OPEN_ITEMS = [
  { label: 'Open a scenario…', detail: 'A JSON file, or a picture that was saved here.', run: chooseScenarioFile },
  { label: 'Import a curve…', run: () => beginImport('rate') },
  {
    label: 'Fit a smile…',
    detail: 'To an option chain, a table of volatilities, or FX quotes by delta.',
    run: () => beginImport('smile'),
  },
  {
    label: 'Open trades as a position…',
    detail: 'A table with quantities, strikes and expiries.',
    run: () => openTrades(),
  },
];

export function Brand(): ReactElement {
  return (
    <h1>
      <img src="./icon.svg" alt="" /> Thetascope
    </h1>
  );
}

function HelpButton(): ReactElement {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <>
      <button type="button" onClick={() => setIsOpen(true)}>
        Help
      </button>
      {isOpen && (
        <Floating name="Help">
          <Help onClose={() => setIsOpen(false)} />
        </Floating>
      )}
    </>
  );
}

export function Header(): ReactElement {
  const canUndo = useStore(useDocument.temporal, ({ pastStates }) => pastStates.length > 0);
  const canRedo = useStore(useDocument.temporal, ({ futureStates }) => futureStates.length > 0);
  const isPinned = useDocument(({ pin }) => pin !== undefined);
  const current = useTheme(({ theme }) => theme);
  const themes = THEMES.map((theme) => ({
    label: { system: 'Follow the system', light: 'Light', dark: 'Dark' }[theme],
    detail: theme === current ? 'In use' : undefined,
    run: () => useTheme.setState({ theme }),
  }));
  return (
    <header>
      <Brand />
      <div className="buttons">
        <Menu items={PRESET_ITEMS} align="start">
          Presets <Icon name="down" />
        </Menu>
        <Menu items={OPEN_ITEMS} align="start">
          Open <Icon name="down" />
        </Menu>
        <HelpButton />
      </div>
      <Activity />
      <div className="tools">
        <button type="button" aria-label="Undo" title="Undo (Ctrl+Z)" disabled={!canUndo} onClick={undo}>
          <Icon name="undo" />
        </button>
        <button type="button" aria-label="Redo" title="Redo (Ctrl+Shift+Z)" disabled={!canRedo} onClick={redo}>
          <Icon name="redo" />
        </button>
        <button type="button" aria-pressed={isPinned} title="Keep this scenario to compare with" onClick={togglePin}>
          <Icon name="pin" /> Pin
        </button>
        <button type="button" title="Copy a link to this scenario" onClick={share}>
          <Icon name="link" /> Share
        </button>
        <Menu items={EXPORT_ITEMS}>
          <Icon name="save" /> Export
        </Menu>
        <Menu label="Theme" items={themes}>
          <Icon name="theme" />
        </Menu>
      </div>
    </header>
  );
}
