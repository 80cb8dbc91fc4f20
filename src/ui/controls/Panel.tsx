import type { ReactElement } from 'react';
import { useDocument } from '../../state/document';
import { setTitle } from '../../state/edits';
import { ContractSection } from './ContractSection';
import { GridSection } from './GridSection';
import { MarketSection } from './MarketSection';
import { MethodSection } from './MethodSection';
import { Section } from './Section';
import { TextField, asTrimmed } from './TextField';

function TitleSection(): ReactElement {
  const title = useDocument((state) => state.title);
  return (
    <Section title="Title" label="Naming" fields={/^view/} summary={() => title}>
      <TextField wide label="Title" text={title} read={asTrimmed} onChange={setTitle} />
      <p className="hint">Optional. It heads the page and names what you export.</p>
    </Section>
  );
}

export function Panel(): ReactElement {
  return (
    <aside className="panel" aria-label="Inputs">
      <ContractSection />
      <MarketSection />
      <GridSection />
      <MethodSection />
      <TitleSection />
      <p className="hint colophon">
        <a href="./third-party-notices.txt" target="_blank">
          Third-party notices
        </a>
      </p>
    </aside>
  );
}
