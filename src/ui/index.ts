import { translator } from '../strings/translate';
import { widgetStrings } from '../strings/widget';
import { createAnnouncer } from './announcer';
import { createCode } from './code';
import type { Context } from './context';
import { iconButton } from './controls';
import { createDivider } from './divider';
import { el, setAttributes } from './dom';
import { placeOfFocus, restoreFocus } from './focus';
import { fullScreenButton } from './full-screen';
import { hintButton } from './hints';
import type { Model, Widget } from './model';
import { PANES } from './panes/list';
import { createOutput } from './panes/output';
import { drawFrame, showPlaceholder } from './placeholder';
import { steadyRunEvents } from './run-events';
import { addStyles, widgetCss } from './styles';
import { createToolbar, resetButton } from './toolbar';
import { keepKeyInside } from './used-keys';
import { createVerdict } from './verdict';
import type { ViewState } from './view-state';

/** Builds the widget in the host's shadow root, in place of whatever is there. */
export function mountWidget(host: HTMLElement, model: Model, view: ViewState): Widget {
  const { exercise } = model;
  const shell = showPlaceholder(host, exercise);
  const { root, frame, body } = shell;
  addStyles(root, widgetCss);

  const announcer = createAnnouncer();
  const runs = steadyRunEvents(model);
  const cleanUps = [announcer.destroy, runs.destroy];
  const context: Context = {
    model,
    runEvents: runs.events,
    root,
    view,
    stage: el('div', { class: 'stage', part: 'stage' }),
    t: translator(widgetStrings, exercise.strings),
    on: (events, type, listener) => cleanUps.push(events.on(type, listener)),
    onDestroy: (cleanUp) => cleanUps.push(cleanUp),
    announce: announcer.announce,
    goTo: (place) => code.goTo(place),
  };

  const code = createCode(context);
  const output = createOutput(context, PANES, (shown) => body.classList.toggle('solo', !shown));
  const toolbar = createToolbar(context, createVerdict(context), [
    hintButton(context, frame),
    ...output.toolbarButtons,
    resetButton(context),
    exercise.enableHandIn && iconButton('upload', context.t('handIn'), model.sharing.handIn, false),
    exercise.enableDownload && iconButton('download', context.t('download'), model.sharing.download),
    exercise.enableShare && iconButton('link', context.t('copyLink'), model.sharing.copyLink),
    exercise.enableFullscreen && fullScreenButton(context, frame),
  ]);

  setAttributes(frame, { role: 'group', 'aria-label': context.t('widget') });
  frame.onkeydown = frame.onkeyup = frame.onkeypress = keepKeyInside;
  body.append(
    code.element,
    toolbar,
    createDivider(context, body, code.element, output.element),
    output.element,
    announcer.element,
  );
  context.on(model.events, 'options', () => drawFrame(shell, model.exercise));
  if (view.focus) restoreFocus(root, view.focus);

  return {
    stage: context.stage,
    destroy() {
      view.focus = placeOfFocus(root);
      for (const cleanUp of cleanUps.splice(0)) cleanUp();
      root.replaceChildren();
      root.adoptedStyleSheets = [];
    },
  };
}
