import { useEffect, useEffectEvent } from 'react';

/** Acts at once and then at each interval, on the latest props, for as long as `isOn`. */
export function useEvery(intervalMs: number, isOn: boolean, act: () => void): void {
  const tick = useEffectEvent(act);
  useEffect(() => {
    if (!isOn) return;
    tick();
    const timer = setInterval(() => tick(), intervalMs);
    return () => clearInterval(timer);
  }, [intervalMs, isOn]);
}
