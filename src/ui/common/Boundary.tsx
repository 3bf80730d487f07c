import { Component, type ReactNode } from 'react';
import { messageOf } from '../../model/errors';
import { Button } from './Button';

/** Keeps an error in one part of the page from taking down the rest. */
export class Boundary extends Component<{ children: ReactNode }, { message: string | null }> {
  override state: { message: string | null } = { message: null };

  static getDerivedStateFromError(error: unknown): { message: string } {
    return { message: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.message === null) return this.props.children;
    return (
      <div className="panel-message" role="alert">
        <p>This part could not be drawn: {this.state.message}</p>
        <p>Your scene is intact. If trying again fails, reload the page.</p>
        <Button onClick={() => this.setState({ message: null })}>Try again</Button>
      </div>
    );
  }
}
