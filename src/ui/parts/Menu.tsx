import { type ReactElement, type ReactNode, useEffect, useRef, useState } from 'react';

export interface MenuItem {
  label: string;
  detail?: string;
  /** The heading that it starts. */
  group?: string;
  run(): unknown;
}

interface Props {
  /** The button's accessible name, where what it shows is not enough. */
  label?: string;
  children: ReactNode;
  items: MenuItem[];
  align?: 'start' | 'end';
}

/** A button that discloses a list of actions. */
export function Menu({ label, children, items, align = 'end' }: Props): ReactElement {
  const [open, setOpen] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  const buttons = (): HTMLButtonElement[] => [...(root.current?.querySelectorAll('button') ?? [])];
  const close = (): void => {
    setOpen(false);
    buttons()[0].focus();
  };

  useEffect(() => {
    if (!open) return;
    const away = ({ target }: Event): unknown => root.current?.contains(target as Node) || setOpen(false);
    const listening = new AbortController();
    for (const event of ['pointerdown', 'focusin']) addEventListener(event, away, { signal: listening.signal });
    return () => listening.abort();
  }, [open]);

  return (
    <div
      className="menu"
      ref={root}
      onKeyDown={(event) => {
        const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
        if (event.key === 'Escape' && open) close();
        if (!step) return;
        event.preventDefault();
        setOpen(true);
        const all = buttons();
        all.at((all.indexOf(event.target as HTMLButtonElement) + step) % all.length)?.focus();
      }}
    >
      <button type="button" aria-label={label} title={label} aria-expanded={open} onClick={() => setOpen(!open)}>
        {children}
      </button>
      {open && (
        <ul className={align}>
          {items.map((item) => (
            <li key={item.label}>
              {item.group && <h2>{item.group}</h2>}
              <button
                type="button"
                onClick={() => {
                  close();
                  item.run();
                }}
              >
                {item.label}
                {item.detail && <small> {item.detail}</small>}
              </button>
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}
