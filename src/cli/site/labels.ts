/** The words of a site, which `labels` in course.json replaces. */
export const LABELS = {
  contents: 'Contents',
  skip: 'Skip to the lesson',
  start: 'Start the course',
  previous: 'Previous',
  next: 'Next',
  pages: 'Previous and next lesson',
  done: 'Done',
  progress: '{done} of {total} done',
  exercise: 'Exercise',
  needsScripts: 'This exercise needs JavaScript.',
  noLms: 'No LMS was found, so your score is not being recorded.',
};

export type Labels = typeof LABELS;
