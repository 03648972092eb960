export const GAP_PATTERNS = ['uniform', 'popular', 'liked', 'booklets'] as const;

export type GapPattern = (typeof GAP_PATTERNS)[number];

/** How the known cells are chosen, in a few words and in a sentence. */
export const GAP_WORDS: Record<GapPattern, { name: string; description: string }> = {
  uniform: { name: 'At random', description: 'Every cell is as likely to be known as any other.' },
  popular: {
    name: 'By popularity',
    description: 'A few rows and columns have most of the answers.',
  },
  liked: {
    name: 'By liking',
    description: 'The higher a cell’s θ, the likelier it is to be known.',
  },
  booklets: {
    name: 'In booklets',
    description: 'Each group of rows is asked one run of the columns.',
  },
};
