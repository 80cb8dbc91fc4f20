import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import { EMBED } from './embed';

export const THEMES = ['system', 'light', 'dark'] as const;
export type Theme = (typeof THEMES)[number];

const systemDark = matchMedia('(prefers-color-scheme: dark)');

/** The choice is the reader's, so it stays in the browser and out of links. */
export const useTheme = create<{ theme: Theme; systemIsDark: boolean }>()(
  persist(() => ({ theme: 'system' as Theme, systemIsDark: systemDark.matches }), {
    name: 'thetascope-theme',
    partialize: ({ theme }) => ({ theme }),
  }),
);

systemDark.addEventListener('change', ({ matches }) => useTheme.setState({ systemIsDark: matches }));

export const useIsDark = (): boolean =>
  useTheme(({ theme: own, systemIsDark }) => {
    const theme = EMBED ? EMBED.theme : own;
    return theme === 'dark' || (theme !== 'light' && systemIsDark);
  });
