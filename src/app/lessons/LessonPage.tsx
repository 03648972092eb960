import { ArrowLeft, ArrowRight } from 'lucide-react';
import { type ReactNode, useEffect, useMemo } from 'react';
import { flushSync } from 'react-dom';
import { z } from 'zod';
import { readLink, writeLink } from '../shell/link';
import { reportLinkProblem, useUnknownFigure } from '../shell/LinkProblem';
import { addressOf, rewriteQuery, useRoute } from '../shell/route';
import { LESSONS } from './course';
import type { FigureProps, Lesson } from './lesson';
import styles from './Lessons.module.css';
import { Prediction } from './Prediction';

type Settings = Record<string, unknown> & { guess?: number };

/** The address is the lesson's only state, so a link to it always shows the same thing. */
function useLessonSettings({ schema: own, prediction }: Lesson): FigureProps<Settings> {
  const query = useRoute((route) => route.query);
  const schema = useMemo(
    () => own.extend({ guess: z.int().min(1).max(prediction.options.length).optional() }),
    [own, prediction],
  );
  const defaults = schema.parse({});
  const { settings, problem } = readLink(query, schema, defaults);
  useEffect(() => reportLinkProblem(problem), [problem]);
  return {
    settings,
    change: (changes) =>
      rewriteQuery(writeLink({ ...settings, ...changes }, defaults), { isStep: true }),
  };
}

function Neighbours({ place }: { place: number }): ReactNode {
  const [previous, next] = [LESSONS[place - 1], LESSONS.at(place + 1)];
  return (
    <nav className={styles.neighbours} aria-label="More lessons">
      <a href={addressOf('lessons', { page: previous?.id })}>
        <ArrowLeft aria-hidden /> {previous?.title ?? 'All lessons'}
      </a>
      <a href={next ? addressOf('lessons', { page: next.id }) : addressOf('data')}>
        {next?.title ?? 'Try it on your own data'} <ArrowRight aria-hidden />
      </a>
    </nav>
  );
}

export function LessonPage({ lesson }: { lesson: Lesson }): ReactNode {
  const embed = useRoute((route) => route.embed);
  const figure = useLessonSettings(lesson);
  const { guess } = figure.settings;
  const { Figure, Sequel } = lesson;
  const place = LESSONS.indexOf(lesson);

  function answer(chosen: number): void {
    flushSync(() => figure.change({ guess: chosen }));
    document.querySelector('figure')?.scrollIntoView({ block: 'nearest' });
  }

  useUnknownFigure(Sequel ? ['sequel'] : []);
  if (embed === 'sequel' && Sequel) return <Sequel {...figure} />;
  if (embed !== undefined) return <Figure {...figure} />;
  return (
    <article className={styles.lesson}>
      <div className={styles.heading}>
        <p>
          Lesson {place + 1} of {LESSONS.length}
        </p>
        <h1>{lesson.title}</h1>
        <p>{lesson.question}</p>
      </div>
      {lesson.setting}
      <Prediction prediction={lesson.prediction} guess={guess} onGuess={answer} />
      {guess !== undefined && (
        <>
          <Figure {...figure} />
          {lesson.explanation}
          {Sequel && <Sequel {...figure} />}
        </>
      )}
      <Neighbours place={place} />
    </article>
  );
}
