import type { ReactElement } from 'react';
import { dismiss, useNotices } from '../../state/notices';
import { Icon } from './Icon';

export function Notices(): ReactElement {
  const { notices, progress } = useNotices();
  return (
    <section className="notices" aria-label="Notices" aria-live="polite">
      {notices.map((notice) => (
        <div key={notice.text} className={notice.kind} role={notice.kind === 'problem' ? 'alert' : 'status'}>
          <p>
            {notice.text}
            {progress?.notice === notice && <span aria-live="off"> {progress.text}</span>}
            {notice.copyable && (
              <input readOnly aria-label="Link" value={notice.copyable} onFocus={({ target }) => target.select()} />
            )}
          </p>
          {notice.action && (
            <button
              type="button"
              onClick={() => {
                dismiss(notice);
                notice.action?.run();
              }}
            >
              {notice.action.label}
            </button>
          )}
          <button type="button" className="quiet" aria-label="Dismiss" onClick={() => dismiss(notice)}>
            <Icon name="close" />
          </button>
        </div>
      ))}
    </section>
  );
}
