// What the build writes into pages, for the site's script to read.

/** Something to be done: a graded exercise, or a page that has none and is only read. */
export interface Task {
  name: string;
  isGraded: boolean;
}

/** In `#launch`, on the page that an LMS opens. */
export interface LaunchData {
  version: string;
  tasks: Task[];
  /** As URLs, the first page first. */
  pages: string[];
}
