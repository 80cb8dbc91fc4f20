import type { ReactElement, ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { Guard } from './Guard';

/** For a dialog whose code loads on demand: the wait for it, or its failure, shows over the page. */
export const Floating = ({ name, children }: { name: string; children: ReactNode }): ReactElement =>
  createPortal(
    <div className="floating">
      <Guard name={name}>{children}</Guard>
    </div>,
    document.body,
  );
