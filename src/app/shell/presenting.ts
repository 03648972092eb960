import { useEffect } from 'react';
import { create } from 'zustand';

export const usePresenting = create(() => false);

export function setPresenting(isPresenting: boolean): void {
  document.documentElement.toggleAttribute('data-presenting', isPresenting);
  usePresenting.setState(isPresenting, true);
  if (isPresenting) document.querySelector('main')?.focus();
}

/** Esc stops presenting, in every tab, once it has no popover to close. */
export function usePresentingExit(): void {
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.key === 'Escape' && !document.querySelector('[role=dialog]')) setPresenting(false);
    };
    // Before the control with the focus, which may keep the key to itself.
    window.addEventListener('keydown', onKeyDown, { capture: true });
    return () => window.removeEventListener('keydown', onKeyDown, { capture: true });
  }, []);
}
