// What a browser shows around a page: the address bar, alerts and downloads.
import type { SiteAddress, SiteUpdate } from '../../../run/site/update';
import { siteStrings } from '../../../strings/site';
import { translator, type Translate } from '../../../strings/translate';
import { saveFile } from '../../../util/save-file';
import type { Context } from '../../context';
import { button, iconButton, setDisabled, VERBATIM } from '../../controls';
import { el } from '../../dom';
import { noticeRow } from '../../notices';
import { addStyles } from '../../styles';
import css from './site.css';
import { addTray, createAlerts, type Alerts } from './tray';

/** A page that makes file after file keeps only its last few on offer. */
const MOST_OFFERS = 3;

type Say = Translate<keyof typeof siteStrings>;

function createAddressBar({ model, root, stage, on, announce }: Context, say: Say): (site?: SiteAddress) => void {
  let shown: SiteAddress | undefined;
  let isPaused = stage.classList.contains('paused');
  const canGoBack = (): boolean => !isPaused && Boolean(shown?.canGoBack);
  const back = iconButton('back', say('siteBack'), () => canGoBack() && shown?.back());
  const field = el('input', {
    ...VERBATIM,
    class: 'field',
    'aria-label': say('siteAddress'),
    inputmode: 'url',
    enterkeyhint: 'go',
  });
  const bar = el('div', { class: 'address-bar', part: 'address-bar', hidden: true }, back, field);

  function drawControls(): void {
    setDisabled(back, !canGoBack());
    field.readOnly = isPaused;
  }

  /** Takes back what has been typed. */
  function showAddress(): void {
    field.value = field.defaultValue = readable(shown?.address ?? '');
  }

  field.onblur = showAddress;
  field.onkeydown = (event) => {
    if (event.key !== 'Enter' || event.isComposing || isPaused) return;
    event.preventDefault();
    field.defaultValue = field.value;
    shown?.open(field.value);
  };
  on(model.events, 'paused', (paused) => {
    isPaused = paused;
    drawControls();
  });
  stage.before(bar);

  return (site) => {
    const hasMoved = site && shown && site.address !== shown.address;
    if (hasMoved && bar.contains(root.activeElement)) announce(readable(site.address));
    shown = site;
    bar.hidden = !site;
    drawControls();
    const isBeingTyped = field.value !== field.defaultValue;
    if (!isBeingTyped) showAddress();
  };
}

function readable(address: string): string {
  try {
    return decodeURI(address);
  } catch {
    return address;
  }
}

/** A file is saved only when the learner says so, since code may start a download at every keystroke. */
function createOffers({ model, t, on }: Context, say: Say, tray: HTMLElement): (name: string, bytes: BlobPart) => void {
  const rows = new Map<string, HTMLElement>();

  function withdraw(name: string): void {
    rows.get(name)?.remove();
    rows.delete(name);
  }

  on(model.events, 'start', ({ trigger }) => trigger === 'console' || [...rows.keys()].forEach(withdraw));

  return (name, bytes) => {
    withdraw(name);
    for (const old of [...rows.keys()].slice(0, 1 - MOST_OFFERS)) withdraw(old);
    const save = button('button', () => saveFile(name, bytes, 'application/octet-stream'), say('siteDownload'));
    const dismiss = iconButton('cross', t('dismiss'), () => withdraw(name));
    const row = noticeRow(el('p', {}, say('siteFile', { name })), save, dismiss);
    rows.set(name, row);
    tray.append(row);
  };
}

export interface SiteView {
  show(update: SiteUpdate): void;
  alerts: Alerts;
}

export function createSiteView(context: Context, pane: HTMLElement): SiteView {
  const { root, model } = context;
  addStyles(root, css);
  const say = translator(siteStrings, model.exercise.strings);
  const showAddress = createAddressBar(context, say);
  const tray = addTray(context, pane);
  const offer = createOffers(context, say, tray);
  return {
    alerts: createAlerts(context, tray),
    show(update) {
      if (update.type === 'download') offer(update.name, update.bytes);
      else showAddress(update.type === 'address' ? update : undefined);
    },
  };
}
