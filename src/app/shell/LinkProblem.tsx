import { type ReactNode, useEffect } from 'react';
import { create } from 'zustand';
import { quote } from '../../base/wording';
import { Button, Notice } from '../ui';
import { useRoute } from './route';

/** Ways to write `embed` as a switch. */
const BARE_EMBEDS = ['1', 'true'];

const useProblem = create<{ problem?: string; arrival?: number }>(() => ({}));

/** Says what was wrong with the link that the user has just followed. */
export function reportLinkProblem(problem: string | undefined): void {
  if (problem) useProblem.setState({ problem, arrival: useRoute.getState().arrival });
}

/** The same for an embedded figure that is not among the `known` ones of the page. */
export function useUnknownFigure(known: readonly string[]): void {
  const { embed, arrival } = useRoute();
  const isUnknown = !!embed && !BARE_EMBEDS.includes(embed) && !known.includes(embed);
  const remedy =
    known.length > 0 ? `Name one of ${known.join(', ')}.` : 'Write embed with no name.';
  const problem = isUnknown && `This page has no figure called ${quote(embed)} to embed. ${remedy}`;
  useEffect(() => {
    if (!problem) return;
    reportLinkProblem(problem);
    // What is known may depend on the link's settings, which arrive after the first drawing.
    return () => {
      if (useProblem.getState().problem === problem) useProblem.setState({}, true);
    };
  }, [problem, arrival]);
}

export function LinkProblem(): ReactNode {
  const { problem, arrival } = useProblem();
  const isCurrent = useRoute((route) => route.arrival === arrival);
  if (!isCurrent) return null;
  return (
    <Notice
      kind="error"
      actions={<Button onPress={() => useProblem.setState({}, true)}>Dismiss</Button>}
    >
      {problem}
    </Notice>
  );
}
