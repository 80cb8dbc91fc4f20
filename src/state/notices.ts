import { create } from 'zustand';

export interface Notice {
  text: string;
  /** News goes by itself, unless it is `lasting`. A problem stays until it is dismissed. */
  kind: 'news' | 'problem';
  action?: { label: string; run(): void };
  /** Something to copy by hand. */
  copyable?: string;
  lasting?: boolean;
}

const NEWS_TIME = 9000;
const MOST_NOTICES = 3;

export const useNotices = create<{ notices: Notice[]; progress?: { notice: Notice; text: string } }>(() => ({
  notices: [],
}));

export const showProgress = (notice: Notice, text: string): void => useNotices.setState({ progress: { notice, text } });

export function dismiss(notice: Notice): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((each) => each !== notice) }));
}

export function notify(text: string, more: Partial<Notice> = {}): Notice {
  const notice: Notice = { text, kind: 'news', ...more };
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter((each) => each.text !== text), notice].slice(-MOST_NOTICES),
  }));
  if (notice.kind === 'news' && !notice.lasting) setTimeout(() => dismiss(notice), NEWS_TIME);
  return notice;
}

export const warn = (text: string, more: Partial<Notice> = {}): Notice => notify(text, { kind: 'problem', ...more });

export async function copyText(text: string, name: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notify(`${name} copied.`);
  } catch {
    warn(`The browser refused the clipboard. Copy the ${name.toLowerCase()} from here:`, { copyable: text });
  }
}
