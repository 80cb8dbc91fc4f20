// Which sections of the panel are open. It is the reader's own choice, so it stays in the browser and out of links.
import { create } from 'zustand';
import { persist } from 'zustand/middleware';

export const useFolds = create<Record<string, boolean | undefined>>()(
  persist(() => ({}), { name: 'thetascope-sections' }),
);
