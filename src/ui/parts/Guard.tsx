import { Component, type ReactNode, Suspense } from 'react';

interface Props {
  /** What is inside, for the message: "The Method view". */
  name: string;
  children: ReactNode;
}

/** Keeps an exception, or a chunk that fails to load, to one part of the page. */
export class Guard extends Component<Props, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    const { error } = this.state;
    if (!error) return <Suspense fallback={<p className="placeholder">Loading…</p>}>{this.props.children}</Suspense>;
    return (
      <div className="placeholder" role="alert">
        <p>
          {this.props.name} could not be shown ({error.message}). Your scenario is safe, and a reload keeps it.
        </p>
        <div className="buttons">
          <button type="button" onClick={() => this.setState({ error: undefined })}>
            Try again
          </button>
          <button type="button" onClick={() => location.reload()}>
            Reload
          </button>
        </div>
      </div>
    );
  }
}
