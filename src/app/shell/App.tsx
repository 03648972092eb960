import { lazy, type ReactNode, Suspense, useEffect } from 'react';
import { Explore } from '../explore/Explore';
import styles from './App.module.css';
import { ErrorBoundary } from './ErrorBoundary';
import { Header } from './Header';
import { LinkProblem, reportLinkProblem } from './LinkProblem';
import { usePresentingExit } from './presenting';
import { type Route, TABS, useRoute } from './route';
import { UpdateNotice } from './UpdateNotice';

const PAGES = {
  explore: Explore,
  data: lazy(async () => ({ default: (await import('../data/YourData')).YourData })),
  paper: lazy(async () => ({ default: (await import('../paper/Paper')).Paper })),
  lessons: lazy(async () => ({ default: (await import('../lessons/Lessons')).Lessons })),
};

function problemWith({ tab, page, embed, isAstray }: Route): string | undefined {
  if (isAstray) return 'This link names a page that does not exist, so Explore is shown.';
  const hasFigure = tab === 'explore' || (tab !== 'data' && page !== undefined);
  if (embed === undefined || hasFigure) return undefined;
  return 'This page has no figure to embed. Use Share in Explore, in a lesson or at an experiment.';
}

export function App(): ReactNode {
  const tab = useRoute((route) => route.tab);
  const page = useRoute((route) => route.page);
  const isEmbedded = useRoute((route) => route.embed !== undefined);
  const arrival = useRoute((route) => route.arrival);
  const Page = PAGES[tab];

  usePresentingExit();
  useEffect(() => reportLinkProblem(problemWith(useRoute.getState())), [arrival]);

  useEffect(() => {
    document.title = `${TABS.find(({ id }) => id === tab)?.name} · Onebit`;
  }, [tab]);

  return (
    <div className={styles.app}>
      {!isEmbedded && <Header />}
      <main key={tab === 'data' ? tab : `${tab}/${page}`} className={styles.main} tabIndex={-1}>
        <ErrorBoundary>
          <Suspense>
            <Page />
          </Suspense>
        </ErrorBoundary>
      </main>
      <section className={styles.toasts} aria-label="Messages" aria-live="polite">
        <LinkProblem />
        {!isEmbedded && <UpdateNotice />}
      </section>
    </div>
  );
}
