import type { Read } from '../../quotes';

export const FRAME_SIZE = { width: 740, height: 480 };
const FRAME_STYLE = 'max-width:100%;border:1px solid #8884;border-radius:8px';

const escaped = (text: string): string =>
  text.replace(/[&<>"']/g, (char) => (char === '&' ? '&amp;' : `&#${char.charCodeAt(0)};`));

export function frameHtml(address: string, title: string): string {
  const attributes = { src: address, title, ...FRAME_SIZE, loading: 'lazy', style: FRAME_STYLE };
  const written = Object.entries(attributes).map(([name, value]) => `${name}="${escaped(String(value))}"`);
  return `<iframe ${written.join(' ')}></iframe>`;
}

/** Where the page is hosted, without any query or link. */
export function readHome(text: string): Read<string> {
  const url = URL.canParse(text.trim()) ? new URL(text.trim()) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) return { problem: 'Give an address that starts with https://.' };
  return { value: url.origin + url.pathname.replace(/\/[^/.]+$/, '$&/') };
}

export const isOnThisMachine = (home: string): boolean => /^(localhost|127\..*|\[::1\])$/.test(new URL(home).hostname);
