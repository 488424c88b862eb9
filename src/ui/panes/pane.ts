export interface Badge {
  text: string;
  /** The same in words. */
  description: string;
  state?: 'passed' | 'failed';
}

/** How a pane changes its own tab. */
export type SetBadge = (badge?: Badge) => void;
