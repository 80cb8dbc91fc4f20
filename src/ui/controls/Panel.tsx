import type { ReactElement } from 'react';
import { setDocument, useDocument } from '../../state/document';
import { useOpenings } from '../../state/stored';
import { ContractSection } from './ContractSection';
import { GridSection } from './GridSection';
import { MarketSection } from './MarketSection';
import { MethodSection } from './MethodSection';
import { Section } from './Section';
import { TextField } from './TextField';

function TitleSection(): ReactElement {
  const title = useDocument((state) => state.title);
  return (
    <Section title="Title" label="Naming" fields={/^view/} summary={() => title}>
      <TextField wide label="Title" text={title} accept={(text) => void setDocument({ title: text.trim() })} />
      <p className="hint">Optional. It heads the page and names what you export.</p>
    </Section>
  );
}

export function Panel(): ReactElement {
  return (
    <aside className="panel" aria-label="Inputs" key={useOpenings()}>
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
