import 'katex/dist/katex.min.css';
import { render } from 'katex';
import { type ReactNode, useLayoutEffect, useRef } from 'react';
import styles from './parts.module.css';

/** Each part is a line of TeX. They stand side by side while there is room. */
export function Formula({ parts }: { parts: string[] }): ReactNode {
  return (
    <div className={styles.formula}>
      {parts.map((tex, index) => (
        <Tex key={index} tex={tex} />
      ))}
    </div>
  );
}

function Tex({ tex }: { tex: string }): ReactNode {
  const element = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    if (element.current) render(`\\displaystyle ${tex}`, element.current, { throwOnError: false });
  }, [tex]);
  return <span ref={element} />;
}
