import { type ReactNode, useEffect, useState } from 'react';
import { useRegisterSW } from 'virtual:pwa-register/react';
import { Button, Notice } from '../ui';

/** The service worker fetches the whole app, which would compete with the first screen. */
const START_DELAY_MS = 2000;

/** Starts the service worker. A new version waits to be asked for, so that it never ends a lecture. */
export function UpdateNotice(): ReactNode {
  const [hasWaited, setHasWaited] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setHasWaited(true), START_DELAY_MS);
    return () => clearTimeout(timer);
  }, []);
  return hasWaited && <Offer />;
}

function Offer(): ReactNode {
  const [isActive, setIsActive] = useState(false);
  // Left to itself, this would reload every open tab as soon as one of them asks for the update.
  const { needRefresh, updateServiceWorker } = useRegisterSW({
    onNeedReload: () => setIsActive(true),
  });
  const [isReady, setIsReady] = needRefresh;
  if (!isReady) return null;

  function update(): void {
    if (isActive) return location.reload();
    navigator.serviceWorker.addEventListener('controllerchange', () => location.reload());
    void updateServiceWorker();
  }

  const actions = (
    <>
      <Button look="primary" onPress={update}>
        Reload
      </Button>
      <Button onPress={() => setIsReady(false)}>Later</Button>
    </>
  );
  return (
    <Notice kind="note" actions={actions}>
      A new version of Onebit is ready.
    </Notice>
  );
}
