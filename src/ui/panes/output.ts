import { keepDrawn, type Context } from '../context';
import { el, setAttributes } from '../dom';
import { createTabList, type TabItem } from '../tab-list';
import { followAnswers, likelyAnswer } from './answers';
import { createLoading } from './loading';
import type { Badge, Pane, PaneTab, PaneView } from './pane';

interface Mounted {
  pane: Pane;
  view: PaneView;
}

/** The half of the widget that answers: a row of tabs and their panes. `onShown` is told whether any has a tab. */
export function createOutput(
  context: Context,
  panes: readonly Pane[],
  onShown: (shown: boolean) => void,
): { element: HTMLElement; toolbarButtons: HTMLElement[] } {
  const { model, runEvents, root, view: viewState, t, on, onDestroy } = context;
  const badges = new Map<string, Badge | undefined>();
  const { usedPanes: used, openedPanes: opened } = viewState;
  let wanted = viewState.frontPane;
  let front: Mounted | undefined;

  const tabs = createTabList(t('output'), 'pane-tab', bringForward);
  const mounted = panes.map(mount);

  function mount(pane: Pane): Mounted {
    const { name } = pane;
    const view = pane.create(context, tabOf(name));
    view.element.classList.add('pane');
    setAttributes(view.element, {
      id: `${name}-pane`,
      part: `pane ${name}`,
      role: 'tabpanel',
      'aria-label': pane.label(context),
    });
    return { pane, view };
  }

  function tabOf(name: string): PaneTab {
    return {
      setBadge(badge) {
        if (JSON.stringify(badge) === JSON.stringify(badges.get(name))) return;
        badges.set(name, badge);
        draw();
      },
      open() {
        wanted = name;
        opened.add(name);
        draw();
      },
      close() {
        opened.delete(name);
        draw();
      },
    };
  }

  function offered(): Mounted[] {
    if (model.exercise.layout === 'editor-only') return mounted.filter(({ pane }) => opened.has(pane.name));
    const hasTab = ({ pane }: Mounted) => opened.has(pane.name) || used.has(pane.name) || pane.isOffered?.(model);
    // With no pane at all, the editor would shrink when the first answer came.
    if (!mounted.some(hasTab)) used.add(likelyAnswer(model));
    return mounted.filter(hasTab);
  }

  function tabItem({ pane, view }: Mounted): TabItem {
    const badge = badges.get(pane.name);
    return {
      key: pane.name,
      label: pane.label(context),
      panel: view.element.id,
      extra:
        badge &&
        el('span', { class: 'badge', 'data-state': badge.state, 'aria-hidden': 'true', dir: 'ltr' }, badge.text),
      description: badge?.description,
    };
  }

  function draw(): void {
    const { pane: option } = model.exercise;
    if (option !== viewState.paneOption) wanted = option ?? wanted;
    viewState.paneOption = option;

    const shown = offered();
    const before = front;
    const hadFocus = before?.view.element.contains(root.activeElement);
    front = shown.find(({ pane }) => pane.name === wanted) ?? shown.find((each) => each === before) ?? shown[0];

    tabs.draw(shown.map(tabItem), front?.pane.name);
    for (const each of mounted) setBehind(each.view, each !== front);
    for (const { view } of shown) view.onOffer?.();
    if (hadFocus && front !== before) tabs.focus();
    onShown(shown.length > 0);
  }

  function bringForward(name: string): void {
    if (name === wanted || !offered().some(({ pane }) => pane.name === name)) return;
    wanted = name;
    draw();
  }

  // The order of these listeners matters: a pane needs a tab before it can be brought forward as the answer,
  // and a pane that opens itself comes last, so that it wins.
  on(runEvents, 'update', (update) => {
    const newlyUsed = panes.filter((pane) => !used.has(pane.name) && pane.isOfferedAfter?.(update));
    for (const { name } of newlyUsed) used.add(name);
    if (newlyUsed.length > 0) draw();
  });
  followAnswers(context, { front: () => front?.pane.name, bringForward });
  const views = mounted.map(({ view }) => view);
  for (const view of views) {
    on(runEvents, 'start', (start) => view.onStart?.(start));
    on(runEvents, 'update', (update) => view.onUpdate?.(update));
  }
  keepDrawn(context, draw, 'preview', 'stdin');
  onDestroy(() => (viewState.frontPane = front?.pane.name));

  const bar = el('div', { class: 'bar', part: 'tab-bar' }, tabs.element, ...views.map((view) => view.barButton));
  const stack = el('div', 'panes', ...views.map((view) => view.element), createLoading(context));
  return {
    element: el('div', 'output', bar, stack),
    toolbarButtons: views.flatMap((view) => view.toolbarButton ?? []),
  };
}

function setBehind({ element, barButton, staysLaidOut }: PaneView, isBehind: boolean): void {
  if (staysLaidOut) setAttributes(element, { 'aria-hidden': isBehind && 'true', tabindex: isBehind && -1 });
  else element.hidden = isBehind;
  if (barButton) barButton.hidden = isBehind;
}
