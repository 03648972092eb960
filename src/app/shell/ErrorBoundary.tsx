import { Component, type ReactNode } from 'react';
import { Button, Notice } from '../ui';
import styles from './App.module.css';

/** Keeps the header working, and says what happened, if a tab cannot be drawn or loaded. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    return (
      <div className={styles.fault}>
        <Notice kind="error" actions={<Button onPress={() => location.reload()}>Reload</Button>}>
          This page could not be shown: {this.state.error.message} Your saved data is untouched.
        </Notice>
      </div>
    );
  }
}
