// Alerts and downloads lie over the foot of the page, so that they do not resize it.
import type { Context } from '../../context';
import { iconButton } from '../../controls';
import { el } from '../../dom';
import { noticeRow } from '../../notices';

const MOST_ALERTS = 3;

export function addTray({ root }: Context, pane: HTMLElement): HTMLElement {
  const tray = el('div', { class: 'notices tray', role: 'status' });
  // A button there may take its own row away, and the focus must not go with it.
  tray.addEventListener(
    'click',
    () => root.activeElement ?? root.querySelector<HTMLElement>(`[aria-controls=${pane.id}]`)?.focus(),
  );
  return pane.appendChild(tray);
}

export interface Alerts {
  show(text: string): void;
  dismiss(): void;
}

export function createAlerts({ t }: Context, tray: HTMLElement): Alerts {
  const texts: string[] = [];
  const paragraph = el('p');
  const row = noticeRow(paragraph, iconButton('cross', t('dismiss'), dismiss));

  function dismiss(): void {
    texts.length = 0;
    row.remove();
  }

  function show(text: string): void {
    if (texts.push(text) > MOST_ALERTS) texts.shift();
    paragraph.textContent = texts.join('\n');
    if (!row.isConnected) tray.append(row);
  }

  return { show, dismiss };
}
